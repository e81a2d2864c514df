package flashline.db.record;

import flashline.core.trace.Yield;
import flashline.db.sql.Rows;
import flashline.db.sql.Transaction;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Adds a tally to the roll-ups. */
final class TallyWriter {
  private static final String PERIOD =
      """
      span, by_socket, date_trunc(span, minute, 'UTC'), job,
      CASE WHEN by_socket THEN station ELSE '' END,
      CASE WHEN by_socket THEN socket ELSE 0 END
      """;

  private static final String ADD_YIELD =
      """
      INSERT INTO yield_period AS earlier
      SELECT %s, sum(passed), sum(failed), sum(faults), sum(aborted), sum(chips),
             sum(first_pass_chips), sum(final_pass_chips), bool_or(simulated),
             min(first_started_at), max(last_ended_at), ?, ?
      FROM change CROSS JOIN grain
      GROUP BY 1, 2, 3, 4, 5, 6
      ON CONFLICT (span, by_socket, start, job_id, station, socket) DO UPDATE
      SET passed = earlier.passed + excluded.passed,
          failed = earlier.failed + excluded.failed,
          faults = earlier.faults + excluded.faults,
          aborted = earlier.aborted + excluded.aborted,
          chips = earlier.chips + excluded.chips,
          first_pass_chips = earlier.first_pass_chips + excluded.first_pass_chips,
          final_pass_chips = earlier.final_pass_chips + excluded.final_pass_chips,
          simulated = earlier.simulated OR excluded.simulated,
          first_started_at = least(earlier.first_started_at, excluded.first_started_at),
          last_ended_at = greatest(earlier.last_ended_at, excluded.last_ended_at),
          last_cycle_id = excluded.last_cycle_id
      """
          .formatted(PERIOD);

  private static final String ADD_FAILURES =
      """
      INSERT INTO failure_period AS earlier
      SELECT %s, outcome, failure_code, count(*)
      FROM (
        SELECT job_id AS job, started_at AS minute, station, socket, outcome, failure_code
        FROM cycle
        WHERE id = ANY (?)
      ) AS rejects
      CROSS JOIN grain
      GROUP BY 1, 2, 3, 4, 5, 6, 7, 8
      ON CONFLICT (span, by_socket, start, job_id, station, socket, outcome, code) DO UPDATE
      SET cycles = earlier.cycles + excluded.cycles
      """
          .formatted(PERIOD);

  private final Transaction transaction;

  TallyWriter(Transaction transaction) {
    this.transaction = transaction;
  }

  /** The cycles are in the table already, with ids that count on from {@code firstId}. */
  void write(Tally tally, List<Attempt> attempts, long firstId) {
    addYield(tally, firstId, firstId + attempts.size() - 1);
    addFailures(attempts, firstId);
  }

  private void addYield(Tally tally, long firstId, long lastId) {
    Rows<Map.Entry<Tally.Bucket, Yield>> changes =
        Rows.of(tally.changes().entrySet())
            .bigint("job", change -> change.getKey().job())
            .time("minute", change -> change.getKey().minute())
            .text("station", change -> change.getKey().station())
            .bigint("socket", change -> change.getKey().socket())
            .bigint("passed", change -> change.getValue().passed())
            .bigint("failed", change -> change.getValue().failed())
            .bigint("faults", change -> change.getValue().faults())
            .bigint("aborted", change -> change.getValue().aborted())
            .bigint("chips", change -> change.getValue().chips())
            .bigint("first_pass_chips", change -> change.getValue().firstPassChips())
            .bigint("final_pass_chips", change -> change.getValue().finalPassChips())
            .flag("simulated", change -> change.getValue().simulated())
            .time("first_started_at", change -> change.getValue().firstStartedAt())
            .time("last_ended_at", change -> change.getValue().lastEndedAt());
    transaction.execute(changes.as("change") + ADD_YIELD, changes.parametersAnd(firstId, lastId));
  }

  private void addFailures(List<Attempt> attempts, long firstId) {
    long[] rejects =
        IntStream.range(0, attempts.size())
            .filter(index -> !attempts.get(index).passed())
            .mapToLong(index -> firstId + index)
            .toArray();
    if (rejects.length > 0) {
      transaction.execute(ADD_FAILURES, rejects);
    }
  }
}
