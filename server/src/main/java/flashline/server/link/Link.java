package flashline.server.link;

import flashline.core.error.BadInputException;
import flashline.core.part.SocketCapabilities;
import flashline.core.protocol.Demand;
import flashline.core.protocol.FromStation;
import flashline.core.protocol.Grant;
import flashline.core.protocol.Protocol;
import flashline.core.protocol.Report;
import flashline.core.protocol.SocketStatus;
import flashline.core.protocol.ToStation;
import flashline.server.record.JournalWriter;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One welcomed station. Its network thread brings the messages, and the scheduler's, the journal's
 * and the recorder's threads send theirs.
 */
public final class Link implements JournalWriter.Sender {
  private final UUID id;
  private final FromStation.Hello hello;
  private final Wire wire;
  private final Set<Long> grantsHeld;
  private long lastSequence;
  private long journaledThrough;
  private long lastGrantSent;
  private @Nullable Demand demand;
  private @Nullable Set<Integer> disabledSockets;
  private List<SocketStatus> sockets = List.of();

  Link(UUID id, FromStation.Hello hello, Wire wire, long recordedThrough) {
    this.id = id;
    this.hello = hello;
    this.wire = wire;
    this.grantsHeld = new TreeSet<>(hello.grants());
    this.lastSequence = recordedThrough;
    this.journaledThrough = recordedThrough;
  }

  UUID id() {
    return id;
  }

  public String station() {
    return hello.station();
  }

  public UUID outbox() {
    return hello.outbox();
  }

  public List<SocketCapabilities> capabilities() {
    return hello.sockets();
  }

  public synchronized List<SocketStatus> sockets() {
    return sockets;
  }

  /** The station's latest demand, once it has sent one. */
  public synchronized Optional<Demand> demand() {
    return Optional.ofNullable(demand);
  }

  /** Whether the station waits for the grant of this number, and it is not already on its way. */
  public synchronized boolean isReadyFor(long grant) {
    return demand != null && demand.lastGrant() + 1 == grant && lastGrantSent < grant;
  }

  public synchronized void grant(Grant grant) {
    lastGrantSent = grant.number();
    grantsHeld.add(grant.number());
    wire.send(grant);
  }

  /** Recalls, once, each grant that the station holds and that no longer stands. */
  public synchronized void recallAllBut(Set<Long> standing) {
    List<Long> fallen = grantsHeld.stream().filter(number -> !standing.contains(number)).toList();
    fallen.forEach(this::recall);
  }

  public synchronized void recall(long grant) {
    grantsHeld.remove(grant);
    wire.send(new ToStation.Recall(grant));
  }

  /** Tells the station which sockets are disabled, if that has changed. */
  public synchronized void disable(Set<Integer> numbers) {
    if (!numbers.equals(disabledSockets)) {
      disabledSockets = numbers;
      wire.send(new ToStation.Disable(numbers));
    }
  }

  void send(ToStation message) {
    wire.send(message);
  }

  void close() {
    wire.close();
  }

  synchronized void accept(Demand latest) {
    latest.groups().forEach(group -> group.sockets().forEach(this::checkSocket));
    demand = latest;
  }

  synchronized void accept(FromStation.Status status) {
    if (status.sockets().size() != capabilities().size()) {
      throw new BadInputException("A status must list every socket.");
    }
    sockets = status.sockets();
  }

  /** Checks that a report is the next one, and that the station speaks only for itself. */
  synchronized void accept(Report report) {
    if (report.sequence() != lastSequence + 1) {
      throw new BadInputException(
          "Report %d came after report %d.".formatted(report.sequence(), lastSequence));
    }
    if (report.sequence() - journaledThrough > Protocol.MAX_REPORTS_IN_FLIGHT) {
      throw new BadInputException("Too many reports are waiting to be journaled.");
    }
    if (report instanceof Report.CycleEnded result && !station().equals(result.cycle().station())) {
      throw new BadInputException("A station may report only its own cycles.");
    }
    if (report instanceof Report.GrantEnded) {
      grantsHeld.remove(report.grant());
    }
    lastSequence = report.sequence();
  }

  @Override
  public synchronized void journaled(long throughSequence) {
    journaledThrough = throughSequence;
    wire.send(new ToStation.Journaled(throughSequence));
  }

  /** On its next link the station starts again from what is recorded. */
  @Override
  public void notJournaled() {
    wire.close();
  }

  private void checkSocket(int number) {
    if (number < 1 || number > capabilities().size()) {
      throw new BadInputException("The station has no socket %d.".formatted(number));
    }
  }
}
