package flashline.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import flashline.cli.system.Line;
import flashline.cli.system.OutsidePostgres;
import flashline.core.net.ListenAddress;
import flashline.core.part.PartCatalog;
import flashline.db.sql.DatabaseAddress;
import flashline.server.Coordinator;
import flashline.server.CoordinatorSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The console says who is away, and comes back without a reload. */
class ConsoleOutageIT {
  @TempDir private Path directory;

  @Test
  void aLostDatabaseAndALostCoordinatorAreToldApart() throws IOException {
    try (OutsidePostgres postgres = OutsidePostgres.create();
        Browser browser = new Browser(directory)) {
      CoordinatorSettings settings =
          CoordinatorSettings.of(
              directory.resolve("data"),
              new ListenAddress("127.0.0.1", Line.freePort()),
              new DatabaseAddress(postgres.url()),
              PartCatalog.builtIn());
      try (Coordinator coordinator = Coordinator.start(settings)) {
        browser.open(
            coordinator.url()
                + "/#token="
                + Files.readString(coordinator.adminTokenFile()).strip());
        browser.sees("No station has linked yet");

        postgres.stop();
        browser.seesIn(".banner", "cannot reach its database", "What you see is from");
        postgres.start();
        browser.seesNo(".banner");
      }
      browser.seesIn(".banner", "The coordinator does not answer");
      browser.seesIn("main.stale", "No station has linked yet");

      try (Coordinator again = Coordinator.start(settings)) {
        browser.seesNo(".banner");
        assertThat(browser.address()).isEqualTo(again.url() + "/#/floor");
      }
      assertThat(browser.takeComplaints())
          .allMatch(entry -> entry.contains("Failed to load resource"));
    }
  }
}
