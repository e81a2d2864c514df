package flashline.bench.load;

import flashline.bench.Benchmark;
import flashline.bench.Figure;
import flashline.cli.client.Address;
import flashline.core.job.Job;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.HdrHistogram.Histogram;

/**
 * One coordinator beside its floors: with a short history, and again with one ten times as long.
 */
public final class CoordinatorBenchmark implements Benchmark {
  static final int FLAT_OUT_STATIONS = 50;

  private static final int PLANT_STATIONS = 1000;
  private static final int PLANT_RATE = 2000;
  private static final int HIGHEST_RATE = 35_000;
  private static final Duration WARM_UP = Duration.ofSeconds(15);

  private final String name;
  private final long shortHistory;
  private final Duration stretch;
  private final List<Figure> figures = new ArrayList<>();

  private CoordinatorBenchmark(String name, long shortHistory, Duration stretch) {
    this.name = name;
    this.shortHistory = shortHistory;
    this.stretch = stretch;
  }

  public static Benchmark full() {
    return new CoordinatorBenchmark("coordinator", 1_000_000, Duration.ofSeconds(60));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<Figure> run() throws IOException {
    try (Site site = new Site()) {
      History history = new History(site);
      site.startCoordinator();
      site.api().post(Address.of("jobs", site.createJob(1, 1), "cancel"), Job.class);
      grow(site, history, shortHistory);
      measureExports(site);
      double earlyTrace = measurePlant(site, "1M");
      double earlyRate = measureAgainstFloors(site, history);

      grow(site, history, 10 * shortHistory);
      measureYieldViews(site);
      double lateTrace = measurePlant(site, "10M");
      add(Figure.of("Trace p99, 10M against 1M", lateTrace / earlyTrace, "times").atMost(1.5));
      double lateRate = flatOut(site, history, "10M");
      add(Figure.of("Recording, 10M against 1M", 100 * lateRate / earlyRate, "%").atLeast(70));
      measureDiskAndRestart(site, history);
    }
    return figures;
  }

  private static void grow(Site site, History history, long cycles) throws IOException {
    site.stopCoordinator();
    history.growTo(cycles);
    site.startCoordinator();
  }

  private void measureExports(Site site) throws IOException {
    for (String format : List.of("jsonl", "csv")) {
      add(
          Figure.of("Export as " + format, new Queries(site).exportRate(format), "rows/s")
              .atLeast(100_000));
    }
  }

  private void measureYieldViews(Site site) {
    Map<String, Double> millis = new Queries(site).yieldViewMillis();
    Map.Entry<String, Double> slowest =
        Collections.max(millis.entrySet(), Map.Entry.comparingByValue());
    add(
        Figure.of(
            "Yield views under 100 ms, of " + millis.size(),
            (double) millis.values().stream().filter(each -> each < 100).count(),
            "views"));
    add(Figure.of("Slowest yield view: " + slowest.getKey(), slowest.getValue(), "ms").atMost(100));
  }

  /** Returns the 99th percentile of traces during the load. */
  private double measurePlant(Site site, String size) throws IOException {
    Duration cycleTime = Duration.ofSeconds((long) PLANT_STATIONS * Results.SOCKETS / PLANT_RATE);
    Run run = new Run(site, PLANT_RATE * Duration.ofMinutes(6).toSeconds());
    Queries queries = new Queries(site);
    List<String> chips = queries.someChips(stretch);
    try (Fleet fleet = new Fleet(site, "plant" + size, PLANT_STATIONS, cycleTime)) {
      fleet.runAt(PLANT_RATE);
      queries.traceMicros(queries.someChips(WARM_UP.multipliedBy(2)));
      fleet.journaled.takeMicros();
      fleet.recorded.takeMicros();
      double trace = p99Millis(queries.traceMicros(chips));
      add(
          Figure.of(size + ": acknowledged, p99", p99Millis(fleet.journaled.takeMicros()), "ms")
              .atMost(20));
      add(
          Figure.of(size + ": traceable, p99", p99Millis(fleet.recorded.takeMicros()), "ms")
              .atMost(500));
      add(Figure.of(size + ": turns with no grant", (double) fleet.starved(), "turns").atMost(0));
      add(Figure.of(size + ": trace, p99", trace, "ms").atMost(10));
      add(
          Figure.of(
                  size + ": all stations working after a restart",
                  secondsToReconnect(site, fleet),
                  "s")
              .atMost(15));
      run.audit(fleet.finish());
      return trace;
    }
  }

  /** From the start of the new process until every station has had a result acknowledged by it. */
  private static double secondsToReconnect(Site site, Fleet fleet) throws IOException {
    site.stopCoordinator();
    fleet.awaitAll("the links to end", station -> !station.working);
    long start = System.nanoTime();
    site.startCoordinator();
    fleet.awaitAll("every station to work again", station -> station.working);
    return (System.nanoTime() - start) / 1e9;
  }

  private double measureAgainstFloors(Site site, History history) throws IOException {
    site.stopCoordinator();
    history.settle();
    Floors floors = new Floors(site);
    double copy = floors.bareCopy((int) shortHistory * 3 / 10);
    double single = floors.transactionPerResult((int) shortHistory / 40);
    site.startCoordinator();
    double rate = flatOut(site, history, "1M");
    add(Figure.of("Floor: bare COPY", copy, "results/s"));
    add(Figure.of("Floor: a transaction for each result", single, "results/s"));
    add(Figure.of("Recording against a transaction for each", rate / single, "times").atLeast(5));
    add(Figure.of("Recording against bare COPY", 100 * rate / copy, "%").atLeast(40));
    return rate;
  }

  private double flatOut(Site site, History history, String size) {
    Run run = new Run(site, HIGHEST_RATE * stretch.plus(WARM_UP).toSeconds());
    history.settle();
    try (Fleet fleet = new Fleet(site, "rush" + size, FLAT_OUT_STATIONS, Duration.ofMillis(40))) {
      fleet.runFlatOut();
      Site.pause(WARM_UP);
      long before = fleet.recorded.results();
      Site.pause(stretch);
      double rate = (double) (fleet.recorded.results() - before) / stretch.toSeconds();
      run.audit(fleet.finish());
      add(Figure.of(size + ": recording", rate, "results/s"));
      return rate;
    }
  }

  private void measureDiskAndRestart(Site site, History history) throws IOException {
    site.stopCoordinator();
    double databaseBytes = (double) site.number("SELECT pg_database_size(current_database())");
    add(
        Figure.of(
            "Database for each million cycles",
            databaseBytes / site.number("SELECT max(id) FROM cycle"),
            "MB"));
    add(
        Figure.of(
            "Journal for each million results", history.growJournalBy(10 * shortHistory), "MB"));
    add(
        Figure.of(
                "Ready after a restart with that journal",
                site.startCoordinator().toMillis() / 1000.0,
                "s")
            .atMost(10));
  }

  private static double p99Millis(Histogram micros) {
    return micros.getValueAtPercentile(99) / 1000.0;
  }

  /** A run is long, so each figure is shown as it comes. */
  private void add(Figure figure) {
    System.err.printf(Locale.ROOT, "  %s: %.1f %s%n", figure.name(), figure.value(), figure.unit());
    figures.add(figure);
  }
}
