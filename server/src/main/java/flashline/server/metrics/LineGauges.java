package flashline.server.metrics;

import flashline.core.json.Word;
import flashline.core.protocol.SocketStatus;
import flashline.core.trace.Alarm;
import flashline.db.sql.Database;
import flashline.db.station.Stations;
import flashline.server.link.Links;
import flashline.server.quality.Inspector;
import flashline.server.record.Recorder;
import flashline.server.schedule.StandingOrders;
import io.prometheus.client.Collector;
import io.prometheus.client.GaugeMetricFamily;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;

/** The gauges. They are read from memory, so they can be scraped while the database is away. */
public final class LineGauges extends Collector {
  private enum StationState implements Word {
    ONLINE,
    DISABLED,
    OFFLINE;

    static StationState of(Stations.Orders station) {
      if (!station.enabled()) {
        return DISABLED;
      }
      return station.online() ? ONLINE : OFFLINE;
    }
  }

  private final Links links;
  private final StandingOrders orders;
  private final Recorder recorder;
  private final Inspector inspector;
  private final Database database;
  private final Path dataDirectory;

  public LineGauges(
      Links links,
      StandingOrders orders,
      Recorder recorder,
      Inspector inspector,
      Database database,
      Path dataDirectory) {
    this.links = links;
    this.orders = orders;
    this.recorder = recorder;
    this.inspector = inspector;
    this.database = database;
    this.dataDirectory = dataDirectory;
  }

  @Override
  public List<MetricFamilySamples> collect() {
    return List.of(
        stations(),
        silentStations(),
        sockets(),
        openAlarms(),
        recorderLag(),
        freeDisk(),
        databaseUp(),
        pool(),
        poolWaiters());
  }

  private GaugeMetricFamily stations() {
    List<StationState> states = orders.all().stream().map(StationState::of).toList();
    return byState("flashline_stations", "The site's stations.", StationState.values(), states);
  }

  private GaugeMetricFamily silentStations() {
    return new GaugeMetricFamily(
        "flashline_silent_stations",
        "Stations that hold a grant and have no link.",
        (double) orders.silentStations());
  }

  private GaugeMetricFamily sockets() {
    List<SocketStatus.State> states =
        links.all().stream()
            .flatMap(link -> link.sockets().stream())
            .map(SocketStatus::state)
            .toList();
    String help = "The sockets of the stations that are linked to this coordinator.";
    return byState("flashline_sockets", help, SocketStatus.State.values(), states);
  }

  private GaugeMetricFamily openAlarms() {
    GaugeMetricFamily gauge =
        new GaugeMetricFamily(
            "flashline_open_alarms", "Alarms that nobody has acknowledged.", List.of("kind"));
    for (Alarm.Kind kind : Alarm.Kind.values()) {
      gauge.addMetric(List.of(kind.word()), (double) inspector.openAlarms(kind));
    }
    return gauge;
  }

  private GaugeMetricFamily recorderLag() {
    return new GaugeMetricFamily(
        "flashline_recorder_lag_seconds",
        "The age of the oldest result that is journaled and not yet in the database.",
        recorder.lag().toMillis() / 1000.0);
  }

  private GaugeMetricFamily freeDisk() {
    return new GaugeMetricFamily(
        "flashline_disk_free_bytes",
        "Room on the disk of the data directory.",
        (double) dataDirectory.toFile().getUsableSpace());
  }

  private GaugeMetricFamily databaseUp() {
    return new GaugeMetricFamily(
        "flashline_database_up",
        "1 if the database has answered in the last seconds.",
        inspector.isUpToDate() ? 1 : 0);
  }

  private GaugeMetricFamily pool() {
    Database.PoolUsage usage = database.poolUsage();
    return new GaugeMetricFamily(
            "flashline_database_connections", "The pool's connections.", List.of("state"))
        .addMetric(List.of("active"), usage.active())
        .addMetric(List.of("idle"), usage.idle());
  }

  private GaugeMetricFamily poolWaiters() {
    return new GaugeMetricFamily(
        "flashline_database_waiting_threads",
        "Threads that are waiting for a connection.",
        database.poolUsage().waiting());
  }

  private static <S extends Word> GaugeMetricFamily byState(
      String name, String help, S[] states, List<S> present) {
    GaugeMetricFamily gauge = new GaugeMetricFamily(name, help, List.of("state"));
    for (S state : states) {
      gauge.addMetric(List.of(state.word()), Collections.frequency(present, state));
    }
    return gauge;
  }
}
