package flashline.db.record;

import flashline.core.cycle.Cycle;
import flashline.core.journal.Journal;
import flashline.core.json.Word;
import flashline.core.protocol.Received;
import flashline.core.protocol.Report;
import flashline.db.sql.Database;
import flashline.db.sql.Rows;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the database has made of reports. It only reads. */
public final class Findings {
  private static final String FIND =
      """
      SELECT CASE
          WHEN set_aside.sequence IS NOT NULL THEN 'set-aside'
          WHEN report.sequence > coalesce(outbox.recorded_through, 0) THEN 'waiting'
          WHEN report.outcome IS NOT NULL AND cycle.id IS NULL THEN 'missing'
          WHEN (cycle.job_id::text, cycle.outcome, cycle.security_code, cycle.serial, cycle.image_sha256)
              IS DISTINCT FROM
              (report.job, report.outcome, report.security_code, report.serial, report.image_sha256)
              THEN 'different'
          ELSE 'recorded'
      END AS finding
      FROM report
      LEFT JOIN outbox ON outbox.id = report.outbox::uuid
      LEFT JOIN cycle ON cycle.outbox_id = outbox.id AND cycle.sequence = report.sequence
      LEFT JOIN set_aside ON set_aside.outbox_id = outbox.id AND set_aside.sequence = report.sequence
      ORDER BY report.place
      """;

  /** How a report stands in the database. */
  public enum Finding implements Word {
    RECORDED,
    /** The database has not come that far. */
    WAITING,
    SET_ASIDE,
    /** The database has come past it, and has no such cycle. */
    MISSING,
    DIFFERENT
  }

  private final Database database;

  public Findings(Database database) {
    this.database = database;
  }

  /** One for each entry, in the order of their positions. */
  public List<Finding> of(List<Journal.Entry<Received>> entries) {
    Rows<Journal.Entry<Received>> rows =
        Rows.of(entries)
            .bigint("place", Journal.Entry::position)
            .text("outbox", entry -> entry.value().outbox().toString())
            .bigint("sequence", entry -> entry.value().report().sequence())
            .text("job", entry -> field(entry, Cycle::job))
            .text("outcome", entry -> field(entry, cycle -> cycle.outcome().word()))
            .text("security_code", entry -> field(entry, Cycle::securityCode))
            .text("serial", entry -> field(entry, Cycle::serial))
            .text("image_sha256", entry -> field(entry, Cycle::imageSha256));
    return database.list(
        rows.as("report") + FIND, row -> row.word("finding", Finding.class), rows.parametersAnd());
  }

  /** PostgreSQL takes no NUL. A report that holds one has been set aside. */
  private static @Nullable String field(
      Journal.Entry<Received> entry, Function<Cycle, @Nullable Object> getter) {
    Object value =
        entry.value().report() instanceof Report.CycleEnded result
            ? getter.apply(result.cycle())
            : null;
    return value == null ? null : value.toString().replace("\0", "");
  }
}
