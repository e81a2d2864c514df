package flashline.db.record;

import flashline.core.trace.Yield;
import flashline.db.sql.Transaction;
import java.util.HashMap;
import java.util.Map;

/** Adds a tally to its jobs, and completes those that have their quantity. */
final class JobCounts {
  private static final String ADD =
      """
      UPDATE job
      SET passed = passed + ?, failed = failed + ?, faults = faults + ?, aborted = aborted + ?,
          simulated = simulated OR ?
      WHERE id = ?
      """;

  private static final String COMPLETE =
      """
      UPDATE job
      SET state = 'completed', hold_cause = NULL, hold_reason = NULL, ended_at = now()
      WHERE ended_at IS NULL AND passed >= quantity
      """;

  private JobCounts() {}

  static void add(Transaction transaction, Tally tally) {
    Map<Long, Yield> byJob = new HashMap<>();
    tally.changes().forEach((bucket, change) -> byJob.merge(bucket.job(), change, Yield::plus));
    byJob.forEach(
        (job, change) ->
            transaction.execute(
                ADD,
                tally.goodChips(job),
                change.failed(),
                change.faults(),
                change.aborted(),
                change.simulated(),
                job));
    transaction.execute(COMPLETE);
  }
}
