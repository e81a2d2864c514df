package flashline.db.record;

import flashline.core.cycle.Outcome;
import flashline.core.json.Json;
import flashline.db.sql.Transaction;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * Adds a tally to the roll-ups and to the jobs, and completes the jobs that have their quantity.
 */
final class TallyWriter {
  private static final String ADD =
      """
      WITH change AS (
          SELECT *
          FROM json_to_recordset(?::json) AS change (
              job bigint, hour timestamptz, station text, socket integer,
              passed integer, failed integer, faults integer, aborted integer, chips integer,
              "firstPassChips" integer, "finalPassChips" integer, "goodChips" integer,
              simulated boolean)
      ),
      rolled_up AS (
          INSERT INTO yield_hour AS earlier
          SELECT job, hour, station, socket, passed, failed, faults, aborted, chips,
                 "firstPassChips", "finalPassChips", simulated
          FROM change
          ON CONFLICT (job_id, hour, station, socket) DO UPDATE
          SET passed = earlier.passed + excluded.passed,
              failed = earlier.failed + excluded.failed,
              faults = earlier.faults + excluded.faults,
              aborted = earlier.aborted + excluded.aborted,
              chips = earlier.chips + excluded.chips,
              first_pass_chips = earlier.first_pass_chips + excluded.first_pass_chips,
              final_pass_chips = earlier.final_pass_chips + excluded.final_pass_chips,
              simulated = earlier.simulated OR excluded.simulated
      ),
      by_job AS (
          SELECT job AS id, sum("goodChips") AS good_chips, sum(failed) AS failed,
                 sum(faults) AS faults, sum(aborted) AS aborted, bool_or(simulated) AS simulated
          FROM change
          GROUP BY job
      )
      UPDATE job
      SET passed = job.passed + by_job.good_chips,
          failed = job.failed + by_job.failed,
          faults = job.faults + by_job.faults,
          aborted = job.aborted + by_job.aborted,
          simulated = job.simulated OR by_job.simulated
      FROM by_job
      WHERE job.id = by_job.id
      """;

  private static final String COMPLETE =
      """
      UPDATE job
      SET state = 'completed', hold_cause = NULL, hold_reason = NULL, ended_at = now()
      WHERE ended_at IS NULL AND passed >= quantity
      """;

  private record ChangeRow(
      long job,
      Instant hour,
      String station,
      int socket,
      int passed,
      int failed,
      int faults,
      int aborted,
      int chips,
      int firstPassChips,
      int finalPassChips,
      int goodChips,
      boolean simulated) {}

  private TallyWriter() {}

  static void write(Transaction transaction, Tally tally) {
    List<ChangeRow> rows = new ArrayList<>();
    tally.changes().forEach((bucket, change) -> rows.add(rowOf(bucket, change)));
    transaction.execute(ADD, Json.text(rows));
    transaction.execute(COMPLETE);
  }

  private static ChangeRow rowOf(Tally.Bucket bucket, Tally.Change change) {
    return new ChangeRow(
        bucket.job(),
        bucket.hour(),
        bucket.station(),
        bucket.socket(),
        change.cycles(Outcome.PASS),
        change.cycles(Outcome.FAIL),
        change.cycles(Outcome.FAULT),
        change.cycles(Outcome.ABORTED),
        change.chips,
        change.firstPassChips,
        change.finalPassChips,
        change.goodChips,
        change.simulated);
  }
}
