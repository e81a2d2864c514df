package flashline.db.trace;

import flashline.core.cycle.SecurityCode;
import flashline.core.trace.RecordedCycle;
import flashline.core.trace.Trace;
import flashline.db.sql.Database;
import flashline.db.sql.Row;
import flashline.db.sql.Transaction;
import java.sql.SQLException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The recorded cycles. */
public final class Cycles {
  private static final String SELECT =
      """
      SELECT cycle.*, job.work_order, job.lot,
             recipe_revision.name AS recipe, recipe_revision.number AS revision
      FROM cycle
      JOIN job ON job.id = cycle.job_id
      JOIN recipe_revision ON recipe_revision.id = job.revision_id
      """;
  private static final String OLDEST_FIRST = " ORDER BY cycle.started_at, cycle.id";

  private final Database database;

  /** A cycle that carries a serial, and where its chip's other cycles are found. */
  private record Lead(@Nullable SecurityCode securityCode, UUID outbox, long firstSequence) {}

  public Cycles(Database database) {
    this.database = database;
  }

  /** The cycles after a cursor, of one job or of all, in the order in which they were committed. */
  public List<RecordedCycle> after(long id, @Nullable Long job, int limit) {
    String page = "cycle.id > ? ORDER BY cycle.id LIMIT ?";
    return job == null
        ? database.list(SELECT + "WHERE " + page, Cycles::read, id, limit)
        : database.list(
            SELECT + "WHERE cycle.job_id = ? AND " + page, Cycles::read, job, id, limit);
  }

  /** Finds chips by a security code or a serial. Sixteen hex digits could be either. */
  public Trace trace(String codeOrSerial) {
    return database.transaction(
        transaction -> {
          Set<List<RecordedCycle>> histories = new LinkedHashSet<>();
          SecurityCode.tryParse(codeOrSerial)
              .ifPresent(code -> histories.add(historyOf(transaction, code)));
          for (Lead lead : leadsFrom(transaction, codeOrSerial.strip())) {
            histories.add(historyOf(transaction, lead));
          }
          histories.remove(List.<RecordedCycle>of());
          return new Trace(histories.stream().map(Cycles::chipOf).toList());
        });
  }

  private static List<Lead> leadsFrom(Transaction transaction, String serial) {
    return transaction.list(
        """
        SELECT security_code, outbox_id, coalesce(retest_of, sequence) AS first_sequence
        FROM cycle
        WHERE serial = ?
        """,
        row ->
            new Lead(
                CycleColumns.securityCode(row),
                row.uuid("outbox_id"),
                row.bigint("first_sequence")),
        serial);
  }

  private static List<RecordedCycle> historyOf(Transaction transaction, SecurityCode code) {
    String sql = SELECT + "WHERE cycle.security_code = ?" + OLDEST_FIRST;
    return transaction.list(sql, Cycles::read, code.toString());
  }

  private static List<RecordedCycle> historyOf(Transaction transaction, Lead lead) {
    if (lead.securityCode() != null) {
      return historyOf(transaction, lead.securityCode());
    }
    return transaction.list(
        SELECT + "WHERE outbox_id = ? AND (sequence = ? OR retest_of = ?)" + OLDEST_FIRST,
        Cycles::read,
        lead.outbox(),
        lead.firstSequence(),
        lead.firstSequence());
  }

  private static Trace.Chip chipOf(List<RecordedCycle> history) {
    String lastSerial = null;
    for (RecordedCycle recorded : history) {
      if (recorded.cycle().serial() != null) {
        lastSerial = recorded.cycle().serial();
      }
    }
    return new Trace.Chip(history.get(0).cycle().securityCode(), lastSerial, history);
  }

  private static RecordedCycle read(Row row) throws SQLException {
    return new RecordedCycle(
        row.bigint("id"),
        CycleColumns.read(row),
        row.optionalText("work_order"),
        row.optionalText("lot"),
        row.optionalText("recipe"),
        row.optionalInteger("revision"),
        row.instant("recorded_at"));
  }
}
