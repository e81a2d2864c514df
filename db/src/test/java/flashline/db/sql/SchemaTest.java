package flashline.db.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashline.db.Plant;
import flashline.db.TestPostgres;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SchemaTest {
  @Test
  void coordinatorsThatStartTogetherMigrateOnce() {
    DatabaseAddress address = TestPostgres.newDatabase();

    Stream.generate(
            () ->
                CompletableFuture.runAsync(
                    () -> Schema.migrate(address), task -> new Thread(task).start()))
        .limit(3)
        .toList()
        .forEach(CompletableFuture::join);

    try (Database database = Database.open(address)) {
      assertThat(database.list("SELECT * FROM inspection", row -> true)).hasSize(1);
    }
  }

  @Test
  void aNewerSchemaIsRefused() {
    DatabaseAddress address = TestPostgres.newDatabase();
    try (Plant plant = new Plant(address)) {
      plant.execute(
          """
          INSERT INTO flyway_schema_history
            (installed_rank, version, description, type, script, installed_by, execution_time, success)
          VALUES (999, '999', 'later', 'SQL', 'V999__later.sql', 'flashline', 0, true)
          """);
    }

    assertThatThrownBy(() -> Database.open(address))
        .hasMessageContaining("set up by a newer Flashline");
  }
}
