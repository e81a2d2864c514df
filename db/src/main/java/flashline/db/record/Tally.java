package flashline.db.record;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import flashline.core.cycle.Cycle;
import flashline.core.trace.Yield;
import flashline.db.trace.ChipHistory;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * How a batch changes the counts of jobs and the yield roll-ups. A chip's share is taken out as it
 * stood before the batch and put in as it stands after, so a retest counts once in any order.
 */
final class Tally {
  /** The finest grain of the roll-ups. */
  record Bucket(long job, Instant minute, String station, int socket) {
    static Bucket of(Attempt attempt) {
      Cycle cycle = attempt.cycle();
      Instant minute = cycle.startedAt().truncatedTo(ChronoUnit.MINUTES);
      return new Bucket(attempt.job(), minute, requireNonNull(cycle.station()), cycle.socket());
    }
  }

  private final Map<Bucket, Yield> changes = new HashMap<>();
  private final Map<Long, Integer> goodChips = new HashMap<>();

  /** Counts new cycles of one chip, given those of the same chip that were already recorded. */
  void count(List<Attempt> recorded, List<Attempt> added) {
    added.forEach(attempt -> add(attempt, Yield.ofCycle(attempt.cycle())));
    List<Attempt> all = Stream.concat(recorded.stream(), added.stream()).toList();
    for (long job : added.stream().map(Attempt::job).collect(toSet())) {
      countChip(historyIn(job, recorded), -1);
      countChip(historyIn(job, all), +1);
    }
  }

  /** What is added to each bucket. A count of chips may be negative. */
  Map<Bucket, Yield> changes() {
    return changes;
  }

  /**
   * A job's change in chips whose last cycle passed. Unlike final yield, this falls after a fault
   * too.
   */
  int goodChips(long job) {
    return goodChips.getOrDefault(job, 0);
  }

  private void countChip(List<Attempt> history, int sign) {
    if (!history.isEmpty() && last(history).passed()) {
      goodChips.merge(last(history).job(), sign, Integer::sum);
    }
    List<Attempt> judged =
        history.stream().filter(attempt -> attempt.cycle().outcome().judgesChip()).toList();
    if (!judged.isEmpty()) {
      add(judged.get(0), Yield.ofChip(sign, judged.get(0).passed(), last(judged).passed()));
    }
  }

  private static List<Attempt> historyIn(long job, List<Attempt> attempts) {
    return ChipHistory.inOrder(attempts.stream().filter(attempt -> attempt.job() == job).toList());
  }

  private void add(Attempt place, Yield change) {
    changes.merge(Bucket.of(place), change, Yield::plus);
  }

  private static Attempt last(List<Attempt> attempts) {
    return attempts.get(attempts.size() - 1);
  }
}
