package flashline.db.sql;

import flashline.core.error.BadInputException;
import flashline.core.error.UnavailableException;
import java.util.Arrays;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationState;

/** Brings a database's schema up to date. Flyway's lock lets coordinators start together. */
final class Schema {

  private static final String LATEST = "latest";

  private Schema() {}

  static void migrate(DatabaseAddress address) {
    migrateTo(address, LATEST);
  }

  static void migrateTo(DatabaseAddress address, String version) {
    address.checkServer();
    try {
      Flyway flyway =
          Flyway.configure(Schema.class.getClassLoader())
              .dataSource(address.dataSource())
              .locations("classpath:flashline/db/migration")
              .failOnMissingLocations(true)
              .target(version)
              .load();
      refuseUnknownVersion(flyway, version);
      refuseNewerSchema(flyway, address);
      flyway.migrate();
    } catch (FlywayException e) {
      throw new UnavailableException(
          "Cannot set up the schema in %s: %s".formatted(address, e.getMessage()), e);
    }
  }

  private static void refuseUnknownVersion(Flyway flyway, String version) {
    if (version.equals(LATEST)) {
      return;
    }
    Flyway all =
        Flyway.configure(Schema.class.getClassLoader())
            .configuration(flyway.getConfiguration())
            .target(LATEST)
            .load();
    if (Arrays.stream(all.info().all())
        .noneMatch(migration -> version.equals(String.valueOf(migration.getVersion())))) {
      throw new BadInputException(
          "Schema version %s is that of a newer Flashline. Use that version or a later one."
              .formatted(version));
    }
  }

  private static void refuseNewerSchema(Flyway flyway, DatabaseAddress address) {
    if (Arrays.stream(flyway.info().applied())
        .anyMatch(migration -> migration.getState() == MigrationState.FUTURE_SUCCESS)) {
      throw new BadInputException(
          "%s was set up by a newer Flashline. Use that version or a later one."
              .formatted(address));
    }
  }
}
