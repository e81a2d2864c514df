package flashline.db.access;

import flashline.db.sql.Transaction;

/** Who changed what. A note is made in the transaction of its change. */
public final class AuditTrail {
  /** The actor of changes that no person made. */
  public static final String FLASHLINE = "flashline";

  private AuditTrail() {}

  public static void note(Transaction transaction, String actor, String action, String subject) {
    transaction.execute(
        "INSERT INTO audit (actor, action, subject) VALUES (?, ?, ?)", actor, action, subject);
  }
}
