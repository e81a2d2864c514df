package flashline.cli.line;

import flashline.cli.client.Address;
import flashline.cli.client.ApiClient;
import flashline.core.error.BadInputException;
import flashline.core.trace.FailureCount;
import flashline.core.trace.StepTime;
import flashline.core.trace.YieldReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code flashline yield}. */
@Command(
    name = "yield",
    sortOptions = false,
    description = "Show first-pass and final yield, failure codes or step times.",
    footer = {
      "%nExamples:",
      "  flashline yield --job 12 --by socket",
      "  flashline yield --lot 2651A --failures"
    })
public final class YieldCommand extends LineVerb {
  @Option(
      names = "--by",
      paramLabel = "GROUP",
      description = "A line for each job, part, lot, station, socket, minute, hour or day.")
  private YieldReport.@Nullable By by;

  @Option(names = "--failures", description = "Show the failure codes, the commonest first.")
  private boolean failures;

  @Option(
      names = "--step-times",
      description = "Show how long the steps of the latest passes took.")
  private boolean stepTimes;

  @Mixin private SelectionOptions selection;

  @Override
  int run(ApiClient api) {
    if ((failures && stepTimes) || (by != null && (failures || stepTimes))) {
      throw new BadInputException("Give only one of --by, --failures and --step-times.");
    }
    if (failures) {
      var counts =
          api.page(selection.narrow(Address.of("yield", "failures")), FailureCount.class).items();
      return done(counts, counts.isEmpty() ? "No cycle has failed." : YieldText.failures(counts));
    }
    if (stepTimes) {
      var times =
          api.page(selection.narrow(Address.of("yield", "step-times")), StepTime.class).items();
      return done(times, times.isEmpty() ? "No cycle has passed." : YieldText.stepTimes(times));
    }
    YieldReport report =
        api.get(selection.narrow(Address.of("yield")).with("by", by), YieldReport.class);
    return done(report, YieldText.of(report));
  }
}
