package flashline.cli.line;

import flashline.cli.client.Address;
import flashline.cli.client.ServerOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code flashline export}. */
@Command(
    name = "export",
    description = "Write records to standard output.",
    subcommands = ExportCommand.ExportCycles.class)
public final class ExportCommand {
  @Command(
      name = "cycles",
      description = "Write cycles, in the order in which they were recorded.",
      footer = {"%nExample:", "  flashline export cycles --job 12 --format csv > job-12.csv"})
  static final class ExportCycles implements Runnable {
    @Spec private CommandSpec command;
    @Mixin private ServerOptions server;

    @Option(names = "--job", paramLabel = "ID", description = "Only this job. Default: all.")
    private @Nullable Long job;

    @Option(names = "--format", paramLabel = "csv|jsonl", description = "Default: csv.")
    private @Nullable String format;

    @Override
    public void run() {
      Address address = Address.of("exports", "cycles").with("job", job).with("format", format);
      server.connect().download(address, command.commandLine().getOut());
    }
  }
}
