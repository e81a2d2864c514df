package flashline.db.access;

import flashline.db.sql.Database;
import java.time.Duration;

/** The console's sessions, by the hash of their cookie. Each stands on a user or on a token. */
public final class Sessions {
  private final Database database;

  /** A session that is about to begin. */
  public record Start(String sha256, String name, Duration lifetime, String clientAddress) {}

  public Sessions(Database database) {
    this.database = database;
  }

  /** Returns false if the user was disabled, or got another password, while it was checked. */
  public boolean startByPassword(Start start, String passwordHash) {
    return start(
        """
        INSERT INTO session (sha256, expires_at, account_name)
        SELECT ?, now() + make_interval(secs => ?), name
        FROM account
        WHERE password_hash = ? AND enabled
        FOR SHARE
        """,
        start,
        passwordHash);
  }

  /** Returns false if the token has been revoked. */
  public boolean startByToken(Start start, String tokenSha256) {
    return start(
        """
        INSERT INTO session (sha256, expires_at, token_id)
        SELECT ?, now() + make_interval(secs => ?), id
        FROM token
        WHERE sha256 = ? AND revoked_at IS NULL
        """,
        start,
        tokenSha256);
  }

  private boolean start(String insert, Start start, String proof) {
    return database.transaction(
        transaction -> {
          if (transaction.execute(insert, start.sha256(), start.lifetime().toSeconds(), proof)
              == 0) {
            return false;
          }
          transaction.execute("DELETE FROM session WHERE expires_at < now()");
          AuditTrail.note(transaction, start.name(), "sign-in", "from " + start.clientAddress());
          return true;
        });
  }

  public void end(String sha256) {
    database.change(
        transaction -> transaction.execute("DELETE FROM session WHERE sha256 = ?", sha256));
  }
}
