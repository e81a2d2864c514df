package flashline.db.access;

import flashline.core.access.Caller;
import flashline.core.access.Role;
import flashline.db.sql.Database;
import flashline.db.sql.Row;
import java.sql.SQLException;
import java.util.Collection;
import java.util.Map;

/** Who is behind tokens and sessions. */
public final class Callers {
  private final Database database;

  public Callers(Database database) {
    this.database = database;
  }

  /** The callers of those hashes that are valid now. */
  public Map<String, Caller> behind(Collection<String> hashes) {
    String sql = "SELECT sha256, name, role FROM valid_secret WHERE sha256 = ANY (?)";
    Object wanted = hashes.toArray(String[]::new);
    return database.transaction(
        transaction -> transaction.map(sql, row -> row.text("sha256"), Callers::read, wanted));
  }

  static Caller read(Row row) throws SQLException {
    return new Caller(row.text("name"), row.word("role", Role.class));
  }
}
