package flashline.bench;

import flashline.server.schedule.LineSimulation;
import java.util.List;
import java.util.stream.IntStream;

/** How well the planner keeps 200 unequal stations at work, on a simulated clock. */
final class SchedulingBenchmark implements Benchmark {
  private static final int STATIONS = 200;
  private static final int QUANTITY = 100_000;
  private static final int SEEDS = 10;

  @Override
  public String name() {
    return "scheduling";
  }

  @Override
  public List<Figure> run() {
    List<LineSimulation.Result> results =
        IntStream.rangeClosed(1, SEEDS)
            .mapToObj(seed -> new LineSimulation(seed, STATIONS, QUANTITY).run())
            .toList();
    double leastBusy =
        results.stream().mapToDouble(LineSimulation.Result::busyShare).min().orElseThrow();
    double latest = results.stream().mapToDouble(SchedulingBenchmark::lateness).max().orElseThrow();
    return List.of(
        Figure.of("Sockets busy while work remains, worst seed", 100 * leastBusy, "%").atLeast(98),
        Figure.of("Beyond the ideal time and one cycle, worst seed", 100 * latest, "%").atMost(2));
  }

  private static double lateness(LineSimulation.Result result) {
    return (result.took() - result.longestCycle()) / result.ideal() - 1;
  }
}
