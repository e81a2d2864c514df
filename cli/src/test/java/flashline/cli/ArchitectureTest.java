package flashline.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses PROGRAM =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("flashline");

  private static void forbid(String from, String... to) {
    noClasses()
        .that()
        .resideInAPackage(from)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(to)
        .check(PROGRAM);
  }

  private static void confine(String library, String... users) {
    noClasses()
        .that()
        .resideOutsideOfPackages(users)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(PROGRAM);
  }

  @Test
  void modulesDependOnlyDownwards() {
    forbid(
        "flashline.core..",
        "flashline.agent..",
        "flashline.db..",
        "flashline.server..",
        "flashline.cli..");
    forbid("flashline.agent..", "flashline.db..", "flashline.server..", "flashline.cli..");
    forbid("flashline.db..", "flashline.agent..", "flashline.server..", "flashline.cli..");
    forbid("flashline.server..", "flashline.agent..", "flashline.cli..");
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("flashline.(**)").should().beFreeOfCycles().check(PROGRAM);
  }

  @Test
  void driverAndSimulatorMeetOnlyAtTheBus() {
    forbid("flashline.agent.driver..", "flashline.agent.sim..", "flashline.agent.serprog..");
    forbid("flashline.agent.sim..", "flashline.agent.driver..", "flashline.agent.serprog..");
  }

  @Test
  void eachLibraryStaysInItsPlace() {
    confine("net.openhft..", "flashline.core.journal..");
    confine("java.sql..", "flashline.db..");
    confine("io.vertx..", "flashline.server.http..");
    confine("picocli..", "flashline.cli..");
  }
}
