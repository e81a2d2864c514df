package flashline.db.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashline.db.TestPostgres;
import flashline.db.sql.Database;
import flashline.db.sql.DatabaseAddress;
import java.util.List;
import org.junit.jupiter.api.Test;

class EmbeddedPostgresTest {
  private static String setting(Database database, String name) {
    return database
        .find("SELECT current_setting(?)", row -> row.text("current_setting"), name)
        .orElseThrow();
  }

  @Test
  void isPostgres18WithDurableSettingsOnLoopbackOnly() {
    try (Database database = Database.open(TestPostgres.newDatabase())) {
      assertThat(setting(database, "server_version")).startsWith("18.");
      assertThat(setting(database, "listen_addresses")).isEqualTo("127.0.0.1");
      for (String name : List.of("fsync", "synchronous_commit", "full_page_writes")) {
        assertThat(setting(database, name)).as(name).isEqualTo("on");
      }
    }
  }

  @Test
  void wantsItsPassword() {
    DatabaseAddress guessed =
        new DatabaseAddress(
            TestPostgres.newDatabase().url().replaceFirst("password=\\w+", "password=postgres"));

    assertThatThrownBy(guessed::checkServer)
        .hasMessageContaining("password authentication failed")
        .hasMessageNotContaining("password=");
  }

  @Test
  void commitsStayDurableOnADatabaseThatHasTurnedThatOff() {
    DatabaseAddress lax =
        new DatabaseAddress(
            TestPostgres.newDatabase().url() + "&options=-c%20synchronous_commit=off");

    try (Database database = Database.open(lax)) {
      assertThat(setting(database, "synchronous_commit")).isEqualTo("on");
    }
  }
}
