package flashline.core.protocol;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import flashline.core.part.SocketCapabilities;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/** What an agent says. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
  @JsonSubTypes.Type(value = FromStation.Hello.class, name = "hello"),
  @JsonSubTypes.Type(value = FromStation.Status.class, name = "status"),
  @JsonSubTypes.Type(value = Demand.class, name = "demand"),
  @JsonSubTypes.Type(value = Report.CycleEnded.class, name = "cycle-ended"),
  @JsonSubTypes.Type(value = Report.GrantEnded.class, name = "grant-ended")
})
public sealed interface FromStation permits FromStation.Hello, FromStation.Status, Demand, Report {

  /**
   * The first message of every link.
   *
   * @param run new for each start of the agent, which tells a reconnection from a second agent
   * @param lastSequence of the last report in the outbox
   * @param grants the numbers of the grants that the station holds
   */
  record Hello(
      int protocol,
      String station,
      UUID outbox,
      UUID run,
      String agentVersion,
      List<SocketCapabilities> sockets,
      long lastSequence,
      Set<Long> grants)
      implements FromStation {

    public Hello {
      requireNonNull(station, "station");
      requireNonNull(outbox, "outbox");
      requireNonNull(run, "run");
      requireNonNull(agentVersion, "agentVersion");
      sockets = List.copyOf(sockets);
      grants = Set.copyOf(grants);
    }
  }

  /** What each socket shows. Sent when that changes, and as the heartbeat. */
  record Status(List<SocketStatus> sockets) implements FromStation {
    public Status {
      sockets = List.copyOf(sockets);
    }
  }
}
