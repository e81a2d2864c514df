package flashline.cli.line;

import static java.util.stream.Collectors.joining;

import flashline.cli.terminal.Phrases;
import flashline.cli.terminal.Table;
import flashline.core.protocol.SocketStatus;
import flashline.core.trace.Station;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stations, for people. */
final class StationText {
  private StationText() {}

  static Table list(List<Station> stations) {
    Table table =
        new Table(
            "STATION", "STATE", "SOCKETS", "DISABLED", "LOADED FOR", "OPERATOR", "GRANTED", "SEEN");
    for (Station station : stations) {
      table.row(
          Phrases.marked(station.name(), station.simulated()),
          state(station),
          station.capabilities().size(),
          disabledSockets(station),
          station.job() == null ? null : "job " + station.job(),
          station.operator(),
          station.granted(),
          Phrases.time(station.seenAt()));
    }
    return table;
  }

  static String details(Station station) {
    Table sockets = new Table("SOCKET", "STATE", "JOB", "STEP", "DETAIL");
    for (SocketStatus socket : station.sockets()) {
      sockets.row(socket.socket(), socket.state(), socket.job(), socket.step(), socket.detail());
    }
    return list(List.of(station)) + "\n\n" + sockets;
  }

  private static String state(Station station) {
    return (station.online() ? "online" : "offline") + (station.enabled() ? "" : ", disabled");
  }

  private static @Nullable String disabledSockets(Station station) {
    if (station.disabledSockets().isEmpty()) {
      return null;
    }
    return station.disabledSockets().stream().sorted().map(String::valueOf).collect(joining(","));
  }
}
