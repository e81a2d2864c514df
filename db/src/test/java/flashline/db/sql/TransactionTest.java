package flashline.db.sql;

import static org.assertj.core.api.Assertions.assertThat;

import flashline.db.TestPostgres;
import org.junit.jupiter.api.Test;

class TransactionTest {
  /** The driver prepares a statement on the server at its fifth use. */
  private static final int USES_UNTIL_PREPARED = 10;

  @Test
  void aQueryWithNoParametersStopsScanningATableThatHasGrown() {
    String query = "SELECT FROM growing WHERE id = 1";
    try (Database database = Database.open(TestPostgres.newDatabase())) {
      database.change(
          transaction -> {
            transaction.execute("CREATE TABLE growing (id integer PRIMARY KEY); ANALYZE growing");
            for (int use = 0; use < USES_UNTIL_PREPARED; use++) {
              transaction.list(query, row -> true);
            }
            long scansWhileEmpty = wholeTableScans(transaction);
            transaction.execute("INSERT INTO growing SELECT generate_series(1, 20000)");

            assertThat(transaction.list(query, row -> true)).hasSize(1);
            assertThat(scansWhileEmpty).isGreaterThanOrEqualTo(USES_UNTIL_PREPARED);
            assertThat(wholeTableScans(transaction)).isEqualTo(scansWhileEmpty);
          });
    }
  }

  private static long wholeTableScans(Transaction transaction) {
    return transaction.one(
        "SELECT seq_scan FROM pg_stat_xact_user_tables WHERE relname = 'growing'",
        row -> row.bigint("seq_scan"));
  }
}
