package flashline.cli.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import flashline.cli.Run;
import flashline.core.error.UnavailableException;
import flashline.db.sql.Database;
import flashline.db.sql.DatabaseAddress;
import flashline.db.sql.Event;
import flashline.db.sql.EventListener;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Two coordinators on a primary and a synchronous standby, until one of each is lost. */
class FailoverIT {
  private static final Product PRODUCT = Product.SMALL;

  @RegisterExtension final Line line = new Line();
  private final Path tray = line.path("tray.jsonl");

  @Test
  void losesNothingWithACoordinatorAndThenThePrimary() throws IOException {
    try (OutsidePostgres primary = OutsidePostgres.create();
        OutsidePostgres standby = primary.synchronousStandby()) {
      // The standby comes first, so every write shows that the primary was sought out.
      String url = OutsidePostgres.urlOf(standby, primary);
      line.on(url);
      Program one = startCoordinator("one", standby);
      Program two = startCoordinator("two", standby);
      line.awaitServers(List.of(one, two));
      Program agent = line.startAgent("a", PRODUCT.sockets("count=2,speed=0.2", tray));
      long job = PRODUCT.orderWithSerials(line, 20_000);
      line.awaitJob(job, now -> now.passed() > 10);

      one.kill();
      agent.awaitOutput("a is linked to " + line.urlOf("two"));
      line.job(job);
      try (Database database = Database.open(new DatabaseAddress(url));
          EventListener listener = new EventListener(database)) {
        listener.await(Duration.ofMillis(1));
        primary.freeze();
        journalsWithoutTheDatabase();
        standby.promote();
        hearsEventsAgain(database, listener);
      }
      int made = Trays.read(tray).in("pass").size();
      line.awaitJob(job, now -> now.passed() > made);

      line.json("job", "cancel", job);
      line.awaitJob(job, now -> now.granted() == 0);
      line.awaitCompleted(PRODUCT.orderWithSerials(line, 5));
      Trays.read(tray).audit(line.cycles(), PRODUCT::sha256Of);
      assertThat(agent.err())
          .doesNotContain("The link to %s has ended".formatted(line.urlOf("two")));
      assertThat(Run.flashline("journal", "replay", "--data", line.path("one"), "--db", url).out())
          .endsWith(": 0\n");
      for (String name : List.of("one", "two")) {
        Run check =
            Run.flashline("journal", "check", "--data", line.path(name), "--db", url, "--json");
        assertThat(check.exitCode()).as(check.err()).isZero();
        assertThat(check.json().path("recorded").asInt()).isGreaterThan(10);
      }
    }
  }

  private Program startCoordinator(String name, OutsidePostgres replica) {
    List<String> command = new ArrayList<>(line.serverCommand(name));
    command.addAll(List.of("--db-replica", replica.url()));
    return line.start(Map.of(), command);
  }

  private void journalsWithoutTheDatabase() {
    long journaled = journaled();
    await().atMost(Program.PATIENCE).until(() -> journaled() > journaled + 10);

    assertThat(line.getFrom("two", "/api/v1/yield").statusCode())
        .as("a report, from the replica")
        .isEqualTo(200);
    HttpResponse<String> readiness = line.getFrom("two", "/health/ready");
    assertThat(readiness.statusCode()).isEqualTo(503);
    assertThat(readiness.body()).contains("The database is not available.");
  }

  private long journaled() {
    return Run.flashline("journal", "print", "--data", line.path("two")).out().lines().count();
  }

  private static void hearsEventsAgain(Database database, EventListener listener) {
    await()
        .atMost(Program.PATIENCE)
        .pollInSameThread()
        .ignoreException(UnavailableException.class)
        .until(
            () -> {
              database.change(new Event.OrdersChanged()::announce);
              return !listener.await(Duration.ofMillis(200)).isEmpty();
            });
  }
}
