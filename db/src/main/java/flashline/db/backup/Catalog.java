package flashline.db.backup;

import flashline.db.sql.Transaction;
import java.util.List;

/** What PostgreSQL says of Flashline's tables, so that a backup need not list them. */
final class Catalog {
  private Catalog() {}

  /** By name, with their rows not counted. */
  static List<Manifest.Table> tables(Transaction transaction) {
    return transaction.list(
        """
        SELECT relname, array_agg(attname::text ORDER BY attnum) AS columns
        FROM pg_class
        JOIN pg_attribute ON attrelid = pg_class.oid
        WHERE relnamespace = to_regnamespace(quote_ident(current_schema())) AND relkind = 'r'
          AND relname <> 'flyway_schema_history'
          AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
        GROUP BY relname
        ORDER BY relname
        """,
        row -> new Manifest.Table(row.text("relname"), row.array("columns", String[].class), 0));
  }

  static String schemaVersion(Transaction transaction) {
    return transaction.one(
        """
        SELECT version FROM flyway_schema_history
        WHERE version IS NOT NULL
        ORDER BY installed_rank DESC
        LIMIT 1
        """,
        row -> row.text("version"));
  }

  /** Lets each identity column go on after its highest value. */
  static void advanceIdentities(Transaction transaction) {
    transaction
        .list(
            """
            SELECT format('SELECT setval(pg_get_serial_sequence(%L, %L), max(%I)) FROM %I',
                          table_name, column_name, column_name, table_name) AS statement
            FROM information_schema.columns
            WHERE table_schema = current_schema() AND is_identity = 'YES'
            """,
            row -> row.text("statement"))
        .forEach(transaction::execute);
  }
}
