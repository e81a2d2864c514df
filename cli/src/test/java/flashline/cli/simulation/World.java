package flashline.cli.simulation;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;

/** What all parts of one run share: its time, its dice, its faults and its trace. */
final class World {
  final Timeline time = new Timeline();
  final Dice dice;
  private final Trace trace;
  private final Set<Fault> allowed = EnumSet.noneOf(Fault.class);
  private final Map<Fault, Long> struck = new EnumMap<>(Fault.class);

  World(long seed, Trace trace) {
    this.dice = new Dice(seed);
    this.trace = trace;
    for (Fault fault : Fault.values()) {
      if (dice.oneIn(2)) {
        allowed.add(fault);
      }
    }
  }

  boolean allows(Fault fault) {
    return allowed.contains(fault);
  }

  /** Whether a fault strikes here and now. If so, the caller carries it out. */
  boolean strikes(Fault fault, int oneIn, String victim) {
    boolean strikes = allows(fault) && dice.oneIn(oneIn);
    if (strikes) {
      strike(fault, victim);
    }
    return strikes;
  }

  void strike(Fault fault, String victim) {
    struck.merge(fault, 1L, Long::sum);
    note(victim, "FAULT:", fault);
  }

  void stopFaults() {
    allowed.clear();
    note("line", "has no new faults from here on");
  }

  Map<Fault, Long> struck() {
    return struck;
  }

  void note(String who, Object... words) {
    trace.note(time.nanos(), who, words);
  }
}
