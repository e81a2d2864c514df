package flashline.cli.simulation;

import flashline.core.json.Word;
import flashline.core.protocol.Demand;
import flashline.core.protocol.FromStation;
import flashline.core.protocol.Grant;
import flashline.core.protocol.Report;
import flashline.core.protocol.ToStation;
import flashline.core.serial.Serial;
import java.util.List;
import java.util.TreeSet;

/** Short words for the things in a trace. */
final class Wording {
  private Wording() {}

  static String of(Object thing) {
    if (thing instanceof Fault fault) {
      return fault.words();
    } else if (thing instanceof Word word) {
      return word.word();
    } else if (thing instanceof FromStation message) {
      return fromStation(message);
    } else if (thing instanceof Grant grant) {
      List<String> serials = grant.serials().stream().map(Serial::text).toList();
      return "grant %d: %d of job %d %s"
          .formatted(grant.number(), grant.size(), grant.job(), serials);
    } else if (thing instanceof ToStation.Disable disable) {
      return "Disable" + new TreeSet<>(disable.sockets());
    }
    return String.valueOf(thing);
  }

  private static String fromStation(FromStation message) {
    if (message instanceof FromStation.Hello hello) {
      return "hello: %d reports, grants %s"
          .formatted(hello.lastSequence(), new TreeSet<>(hello.grants()));
    } else if (message instanceof Report.CycleEnded result) {
      return "report %d: %s in grant %d, serial %s"
          .formatted(
              result.sequence(),
              of(result.cycle().outcome()),
              result.grant(),
              result.cycle().serial());
    } else if (message instanceof Report.GrantEnded end) {
      return "report %d: grant %d ended, unused %s"
          .formatted(end.sequence(), end.grant(), end.unusedSerials());
    } else if (message instanceof Demand demand) {
      List<String> groups =
          demand.groups().stream()
              .map(group -> "%d busy, %d waiting".formatted(group.busy(), group.waiting()))
              .toList();
      return "demand after grant %d %s".formatted(demand.lastGrant(), groups);
    }
    return message.toString();
  }
}
