package flashline.db.record;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import flashline.core.cycle.Cycle;
import flashline.core.cycle.Outcome;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * How a batch changes the counts of jobs and the yield roll-ups. A chip's share is taken out as it
 * stood before the batch and put in as it stands after, so a retest counts once in any order.
 */
final class Tally {
  /** One row of the roll-ups. */
  record Bucket(long job, Instant hour, String station, int socket) {
    static Bucket of(Attempt attempt) {
      Cycle cycle = attempt.cycle();
      Instant hour = cycle.startedAt().truncatedTo(ChronoUnit.HOURS);
      return new Bucket(attempt.job(), hour, requireNonNull(cycle.station()), cycle.socket());
    }
  }

  /** What is added to one row. Each may be negative. */
  static final class Change {
    private final Map<Outcome, Integer> cycles = new EnumMap<>(Outcome.class);
    int chips;
    int firstPassChips;
    int finalPassChips;

    /** Chips whose last cycle passed. Unlike final yield, this falls after a fault too. */
    int goodChips;

    boolean simulated;

    int cycles(Outcome outcome) {
      return cycles.getOrDefault(outcome, 0);
    }
  }

  private final Map<Bucket, Change> changes = new HashMap<>();

  /** Counts new cycles of one chip, given those of the same chip that were already recorded. */
  void count(List<Attempt> recorded, List<Attempt> added) {
    for (Attempt attempt : added) {
      Change change = changeAt(attempt);
      change.cycles.merge(attempt.cycle().outcome(), 1, Integer::sum);
      change.simulated |= attempt.cycle().simulated();
    }
    List<Attempt> all = Stream.concat(recorded.stream(), added.stream()).toList();
    for (long job : added.stream().map(Attempt::job).collect(toSet())) {
      countChip(historyIn(job, recorded), -1);
      countChip(historyIn(job, all), +1);
    }
  }

  Map<Bucket, Change> changes() {
    return changes;
  }

  private void countChip(List<Attempt> history, int sign) {
    if (!history.isEmpty() && last(history).passed()) {
      changeAt(last(history)).goodChips += sign;
    }
    List<Attempt> judged =
        history.stream().filter(attempt -> attempt.cycle().outcome().judgesChip()).toList();
    if (!judged.isEmpty()) {
      Change change = changeAt(judged.get(0));
      change.chips += sign;
      change.firstPassChips += judged.get(0).passed() ? sign : 0;
      change.finalPassChips += last(judged).passed() ? sign : 0;
    }
  }

  /** The sort is stable, so cycles that began together stay in the order of recording. */
  private static List<Attempt> historyIn(long job, List<Attempt> attempts) {
    return attempts.stream()
        .filter(attempt -> attempt.job() == job)
        .sorted(Comparator.comparing(attempt -> attempt.cycle().startedAt()))
        .toList();
  }

  private Change changeAt(Attempt attempt) {
    return changes.computeIfAbsent(Bucket.of(attempt), bucket -> new Change());
  }

  private static Attempt last(List<Attempt> attempts) {
    return attempts.get(attempts.size() - 1);
  }
}
