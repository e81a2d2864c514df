package flashline.cli.line;

import flashline.cli.client.Address;
import flashline.cli.client.ApiClient;
import flashline.cli.options.SerialOptions;
import flashline.cli.terminal.Table;
import flashline.core.job.Job;
import flashline.core.job.SerialTotals;
import flashline.core.job.SerialUse;
import flashline.server.api.JobRoutes;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The verbs of {@code flashline job} that are about its serials. */
final class JobSerials {
  private JobSerials() {}

  @Command(
      name = "serials",
      description = "Account for a job's serials.",
      footer = {"%nExample:", "  flashline job serials 12 --each"})
  static final class Account extends JobCommand.OnJob {
    @Option(names = "--each", description = "List every serial, and not the totals.")
    private boolean each;

    @Override
    int run(ApiClient api) {
      return each ? listEach(api) : showTotals(api);
    }

    private int listEach(ApiClient api) {
      List<SerialUse> uses = api.list(Address.of("jobs", id, "serials"), SerialUse.class);
      Table table = new Table("SERIAL", "FATE", "STATION", "SECURITY CODE");
      uses.forEach(use -> table.row(use.serial(), use.fate(), use.station(), use.securityCode()));
      return done(uses, table);
    }

    private int showTotals(ApiClient api) {
      SerialTotals totals = api.get(Address.of("jobs", id, "serial-totals"), SerialTotals.class);
      return done(
          totals,
          new Table()
              .row("On a good chip", totals.onGoodChip())
              .row("Spent on a reject", totals.spentOnReject())
              .row("Superseded", totals.superseded())
              .row("Granted", totals.granted())
              .row("Withheld", totals.withheld())
              .row("Never used", totals.neverUsed()));
    }
  }

  @Command(
      name = "add-serials",
      description = "Lengthen a job's serial list. A job that had run out goes on.",
      footer = {"%nExample:", "  flashline job add-serials 12 more.csv"})
  static final class Add extends JobCommand.OnJob {
    @Parameters(
        index = "1",
        paramLabel = "FILE",
        description = "One serial a line, or a spreadsheet's CSV.")
    private Path file;

    @Option(names = "--column", paramLabel = "NAME", description = SerialOptions.COLUMN_HELP)
    private @Nullable String column;

    @Override
    int run(ApiClient api) {
      var more = new JobRoutes.MoreSerials(SerialOptions.readList(file, column));
      return show(api.post(Address.of("jobs", id, "serials"), more, Job.class));
    }
  }
}
