package flashline.db.trace;

import flashline.core.cycle.Step;
import flashline.core.trace.Selection;
import flashline.core.trace.StepTime;
import flashline.db.sql.Conditions;
import flashline.db.sql.Database;
import flashline.db.sql.Transaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** How long steps take, from the latest passes. A failed cycle's steps are cut short. */
public final class StepTimes {
  private final Database database;

  public StepTimes(Database database) {
    this.database = database;
  }

  /** In the order of the steps, without those that no cycle had. */
  public List<StepTime> of(Selection selection) {
    List<Map<Step, Long>> passes =
        database.transaction(transaction -> latestPasses(transaction, selection));
    List<StepTime> times = new ArrayList<>();
    for (Step step : Step.values()) {
      List<Long> micros =
          passes.stream().map(pass -> pass.get(step)).filter(Objects::nonNull).sorted().toList();
      if (!micros.isEmpty()) {
        times.add(
            new StepTime(
                step,
                micros.size(),
                percentile(micros, 50),
                percentile(micros, 90),
                percentile(micros, 99)));
      }
    }
    return times;
  }

  private static List<Map<Step, Long>> latestPasses(Transaction transaction, Selection selection) {
    Scope scope = Scope.of(transaction, selection);
    Scope.IdRange ids = scope.idRangeOfLatestPasses(transaction, StepTime.SAMPLE);
    Conditions passes =
        scope.cycles().and("outcome = 'pass' AND id BETWEEN ? AND ?", ids.first(), ids.last());
    String sql = "SELECT %s FROM cycle %s ORDER BY id DESC LIMIT %s";
    return transaction.list(
        sql.formatted(CycleColumns.STEP_NAMES, passes.sql(), StepTime.SAMPLE),
        CycleColumns::stepMicros,
        passes.parameters());
  }

  /** By nearest rank, so it is a time that some cycle really took. */
  private static long percentile(List<Long> sorted, int percent) {
    return sorted.get((sorted.size() * percent + 99) / 100 - 1);
  }
}
