package flashline.db.trace;

import flashline.core.trace.Yield;
import flashline.core.trace.YieldReport;
import flashline.db.sql.Database;
import flashline.db.sql.Row;
import flashline.db.sql.Transaction;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Yield, from the hourly roll-ups. */
public final class Yields {
  private static final String FIGURES =
      """
      SELECT %s AS name,
             coalesce(sum(yield_hour.passed), 0) AS passed,
             coalesce(sum(yield_hour.failed), 0) AS failed,
             coalesce(sum(yield_hour.faults), 0) AS faults,
             coalesce(sum(yield_hour.aborted), 0) AS aborted,
             coalesce(sum(chips), 0) AS chips,
             coalesce(sum(first_pass_chips), 0) AS first_pass_chips,
             coalesce(sum(final_pass_chips), 0) AS final_pass_chips,
             bool_or(yield_hour.simulated) AS simulated
      FROM yield_hour
      JOIN job ON job.id = yield_hour.job_id
      JOIN recipe_revision ON recipe_revision.id = job.revision_id
      WHERE job_id BETWEEN coalesce(?::bigint, 0) AND coalesce(?::bigint, 9223372036854775807)
      """;

  private final Database database;

  public Yields(Database database) {
    this.database = database;
  }

  /** The yield of one job, or of all. */
  public YieldReport report(@Nullable Long job, YieldReport.@Nullable By by) {
    return database.transaction(
        transaction -> {
          transaction.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ");
          Yield total = transaction.one(FIGURES.formatted("NULL"), Yields::read, job, job);
          return new YieldReport(total, by == null ? List.of() : groups(transaction, job, by));
        });
  }

  private static List<YieldReport.Group> groups(
      Transaction transaction, @Nullable Long job, YieldReport.By by) {
    String columns =
        switch (by) {
          case JOB -> "job_id";
          case PART -> "part";
          case LOT -> "lot";
          case STATION -> "station";
          case SOCKET -> "station, socket";
        };
    String name = "nullif(concat_ws('/', %s), '')".formatted(columns);
    return transaction.list(
        FIGURES.formatted(name) + "GROUP BY %1$s ORDER BY %1$s".formatted(columns),
        row -> new YieldReport.Group(row.optionalText("name"), read(row)),
        job,
        job);
  }

  private static Yield read(Row row) throws SQLException {
    return new Yield(
        row.bigint("passed"),
        row.bigint("failed"),
        row.bigint("faults"),
        row.bigint("aborted"),
        row.bigint("chips"),
        row.bigint("first_pass_chips"),
        row.bigint("final_pass_chips"),
        row.flag("simulated"));
  }
}
