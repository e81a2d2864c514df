package flashline.cli.line;

import flashline.cli.client.Address;
import flashline.cli.client.ApiClient;
import flashline.core.trace.YieldReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code flashline yield}. */
@Command(
    name = "yield",
    description = "Show first-pass and final yield.",
    footer = {"%nExample:", "  flashline yield --job 12 --by socket"})
public final class YieldCommand extends LineVerb {
  @Option(names = "--job", paramLabel = "ID", description = "Only this job. Default: all.")
  private @Nullable Long job;

  @Option(
      names = "--by",
      paramLabel = "GROUP",
      description = "A line for each job, part, lot, station or socket.")
  private YieldReport.@Nullable By by;

  @Override
  int run(ApiClient api) {
    YieldReport report =
        api.get(Address.of("yield").with("job", job).with("by", by), YieldReport.class);
    return done(report, YieldText.of(report));
  }
}
