package flashline.db.access;

import flashline.core.access.AuditEntry;
import flashline.db.sql.Database;
import flashline.db.sql.Transaction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Who changed what. A note is made in the transaction of its change, and is never altered. */
public final class AuditTrail {
  /** The actor of changes that no person made. */
  public static final String FLASHLINE = "flashline";

  private final Database database;

  public AuditTrail(Database database) {
    this.database = database;
  }

  public static void note(Transaction transaction, String actor, String action, String subject) {
    transaction.execute(
        "INSERT INTO audit (actor, action, subject) VALUES (?, ?, ?)", actor, action, subject);
  }

  /** Newest first, and only one actor's if one is named. */
  public List<AuditEntry> list(@Nullable String actor, long beforeId, int limit) {
    return database.list(
        "SELECT * FROM audit WHERE id < ? AND actor = coalesce(?, actor) ORDER BY id DESC LIMIT ?",
        row ->
            new AuditEntry(
                row.bigint("id"),
                row.instant("at"),
                row.text("actor"),
                row.text("action"),
                row.text("subject")),
        beforeId,
        actor,
        limit);
  }
}
