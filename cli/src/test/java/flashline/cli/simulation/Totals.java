package flashline.cli.simulation;

import flashline.core.cycle.Outcome;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;

/** How much happened in some runs, which shows that they put the promises to the test. */
record Totals(
    long runs,
    Duration simulated,
    long cycles,
    long aborted,
    long unlinked,
    long released,
    Map<Fault, Long> faults) {
  static final Totals NONE = new Totals(0, Duration.ZERO, 0, 0, 0, 0, Map.of());

  static Totals of(SimulatedLine line) {
    Tables tables = line.database.tables();
    return new Totals(
        1,
        Duration.ofNanos(line.world.time.nanos()),
        tables.cycles.size(),
        tables.cycles.stream().filter(cycle -> cycle.outcome() == Outcome.ABORTED).count(),
        line.chips.attempts().stream().filter(attempt -> attempt.shown && !attempt.linked).count(),
        tables.releases.size(),
        line.world.struck());
  }

  Totals plus(Totals other) {
    Map<Fault, Long> allFaults = new EnumMap<>(Fault.class);
    allFaults.putAll(faults);
    other.faults.forEach((fault, count) -> allFaults.merge(fault, count, Long::sum));
    return new Totals(
        runs + other.runs,
        simulated.plus(other.simulated),
        cycles + other.cycles,
        aborted + other.aborted,
        unlinked + other.unlinked,
        released + other.released,
        allFaults);
  }
}
