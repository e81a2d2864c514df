package flashline.bench;

import flashline.core.quality.Inspection;
import flashline.core.trace.Alarm;
import flashline.server.quality.RuleLine;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** How soon the quality rules find a bad socket or a bad lot, and how seldom they are wrong. */
final class RulesBenchmark implements Benchmark {
  private static final int SOCKETS = 16;
  private static final double HEALTHY = 0.01;
  private static final double BAD = 0.2;
  private static final int TRIALS = 1001;
  private static final int HEALTHY_ROUNDS_BEFORE_CHANGE = 100;
  private static final int HEALTHY_JOBS = 2000;
  private static final int ROUNDS_PER_JOB = 500;

  /** The first alarm after a change, and how many cycles each socket had run by then. */
  private record Detection(Alarm.Kind kind, int socket, int rounds) {}

  @Override
  public String name() {
    return "rules";
  }

  @Override
  public List<Figure> run() {
    List<Detection> badSocket = trials(line -> line.set(1, BAD));
    List<Detection> badLot = trials(line -> line.setAll(BAD));
    return List.of(
        Figure.of(
                "Bad socket: its cycles until the alarm, median", medianRounds(badSocket), "cycles")
            .atMost(20),
        Figure.of(
            "Bad socket: the first alarm names it",
            percent(badSocket, RulesBenchmark::blamesFirstSocket),
            "%"),
        Figure.of(
            "Bad lot: cycles of each socket until the alarm, median",
            medianRounds(badLot),
            "cycles"),
        Figure.of(
            "Bad lot: the first alarm holds the job",
            percent(badLot, found -> found.kind() == Alarm.Kind.BAD_LOT),
            "%"),
        Figure.of("Healthy cycles for each false alarm", cyclesPerFalseAlarm(), "cycles")
            .atLeast(20_000));
  }

  private static List<Detection> trials(Consumer<RuleLine> change) {
    return IntStream.range(0, TRIALS).mapToObj(seed -> trial(seed, change)).toList();
  }

  private static Detection trial(long seed, Consumer<RuleLine> change) {
    RuleLine line = new RuleLine(seed, SOCKETS, HEALTHY);
    line.rounds(HEALTHY_ROUNDS_BEFORE_CHANGE);
    line.putBackInService();
    change.accept(line);
    for (int rounds = 1; ; rounds++) {
      List<Inspection.Finding> alarms = line.round();
      if (!alarms.isEmpty()) {
        return new Detection(alarms.get(0).kind(), alarms.get(0).cause().socket().number(), rounds);
      }
    }
  }

  private static double cyclesPerFalseAlarm() {
    long alarms = 0;
    for (int seed = 0; seed < HEALTHY_JOBS; seed++) {
      RuleLine line = new RuleLine(-seed, SOCKETS, HEALTHY);
      for (int round = 0; round < ROUNDS_PER_JOB; round++) {
        alarms += line.round().size();
        line.putBackInService();
      }
    }
    return (double) HEALTHY_JOBS * ROUNDS_PER_JOB * SOCKETS / Math.max(1, alarms);
  }

  private static boolean blamesFirstSocket(Detection found) {
    return found.kind() == Alarm.Kind.SOCKET_OUT_OF_SERVICE && found.socket() == 1;
  }

  private static double medianRounds(List<Detection> detections) {
    return Workload.median(detections.stream().mapToDouble(Detection::rounds).toArray());
  }

  private static double percent(List<Detection> detections, Predicate<Detection> test) {
    return 100.0 * detections.stream().filter(test).count() / detections.size();
  }
}
