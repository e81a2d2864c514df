package flashline.agent.station.outbox;

import flashline.core.journal.Journal;
import flashline.core.protocol.Report;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An outbox's reports, in order and with no gaps, read from its disk. One thread uses it. */
public final class Reports implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Reports.class);

  /** No grant has this number, so a coordinator sets such a report aside and raises an alarm. */
  private static final long NO_GRANT = 0;

  private final Journal.Reader<OutboxEntry> reader;
  private long givenThrough;
  private @Nullable Report readAhead;

  Reports(Journal<OutboxEntry> journal, long after) {
    Optional<Journal.Entry<OutboxEntry>> lastKnown =
        journal.findLast(entry -> endsBy(entry, after));
    reader = journal.readAfter(lastKnown.map(Journal.Entry::position).orElse(Journal.START));
    givenThrough = after;
  }

  private static boolean endsBy(OutboxEntry entry, long sequence) {
    if (entry instanceof OutboxEntry.Checkpoint checkpoint) {
      return checkpoint.lastSequence() <= sequence;
    }
    return entry instanceof OutboxEntry.Reported reported
        && reported.report().sequence() <= sequence;
  }

  /** The next report, or nothing for now. A stand-in takes the place of one that is gone. */
  public Optional<Report> next() {
    Report report = readAhead != null ? readAhead : read();
    if (report == null) {
      return Optional.empty();
    }
    givenThrough++;
    if (report.sequence() > givenThrough) {
      LOG.warn("Report {} is damaged, or was removed after it had been recorded.", givenThrough);
      readAhead = report;
      return Optional.of(new Report.GrantEnded(givenThrough, NO_GRANT, List.of()));
    }
    readAhead = null;
    return Optional.of(report);
  }

  private @Nullable Report read() {
    for (var entry = reader.next(); entry.isPresent(); entry = reader.next()) {
      if (entry.get().value() instanceof OutboxEntry.Reported reported
          && reported.report().sequence() > givenThrough) {
        return reported.report();
      }
    }
    return null;
  }

  /** The sequence of the last report that {@link #next} gave. */
  public long givenThrough() {
    return givenThrough;
  }

  @Override
  public void close() {
    reader.close();
  }
}
