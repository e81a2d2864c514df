package flashline.db.access;

import flashline.core.access.Caller;
import flashline.core.access.Role;
import flashline.db.sql.Database;
import flashline.db.sql.Transaction;
import java.util.Optional;

/** Tokens by their hash. The tokens themselves are never stored. */
public final class Tokens {
  private final Database database;

  public Tokens(Database database) {
    this.database = database;
  }

  public void add(String sha256, Caller holder, String actor) {
    database.change(transaction -> add(transaction, sha256, holder, actor));
  }

  /**
   * Adds a token if there is none at all.
   *
   * @param publish runs before the commit, so the only token can never be one that nobody has
   */
  public boolean addFirst(String sha256, Caller holder, Runnable publish) {
    return database.transaction(
        transaction -> {
          transaction.lock("first token");
          if (transaction.find("SELECT FROM token LIMIT 1", row -> true).isPresent()) {
            return false;
          }
          add(transaction, sha256, holder, AuditTrail.FLASHLINE);
          publish.run();
          return true;
        });
  }

  private static void add(Transaction transaction, String sha256, Caller holder, String actor) {
    transaction.execute(
        "INSERT INTO token (name, role, sha256, created_by) VALUES (?, ?, ?, ?)",
        holder.name(),
        holder.role(),
        sha256,
        actor);
    AuditTrail.note(transaction, actor, "create-token", holder.role().word() + " " + holder.name());
  }

  public Optional<Caller> holderOf(String sha256) {
    return database.find(
        "SELECT name, role FROM token WHERE sha256 = ?",
        row -> new Caller(row.text("name"), row.word("role", Role.class)),
        sha256);
  }
}
