package flashline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import flashline.cli.bench.ImageCommand;
import flashline.cli.bench.PartsCommand;
import flashline.cli.bench.SerialsCommand;
import flashline.cli.bench.SimCommand;
import flashline.cli.bench.chip.ChipCommand;
import flashline.cli.demo.DemoCommand;
import flashline.cli.line.AlarmCommand;
import flashline.cli.line.AuditCommand;
import flashline.cli.line.ExportCommand;
import flashline.cli.line.JobCommand;
import flashline.cli.line.RecipeCommand;
import flashline.cli.line.SocketCommand;
import flashline.cli.line.StationCommand;
import flashline.cli.line.TokenCommand;
import flashline.cli.line.TraceCommand;
import flashline.cli.line.UserCommand;
import flashline.cli.line.YieldCommand;
import flashline.cli.serve.ServerCommand;
import flashline.cli.station.AgentCommand;
import flashline.cli.terminal.ExitCode;
import flashline.cli.terminal.Output;
import flashline.core.Version;
import flashline.core.error.BadInputException;
import flashline.core.error.RefusedException;
import flashline.core.error.UnavailableException;
import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The {@code flashline} command: its subcommands, and how their errors reach the user. */
@Command(
    name = "flashline",
    description = "Gang programming for parallel NOR flash.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    subcommands = {
      DemoCommand.class,
      ServerCommand.class,
      AgentCommand.class,
      TokenCommand.class,
      UserCommand.class,
      AuditCommand.class,
      RecipeCommand.class,
      JobCommand.class,
      StationCommand.class,
      SocketCommand.class,
      TraceCommand.class,
      YieldCommand.class,
      ExportCommand.class,
      AlarmCommand.class,
      PartsCommand.class,
      ImageCommand.class,
      SerialsCommand.class,
      ChipCommand.class,
      SimCommand.class
    })
public final class Flashline {
  private Flashline() {}

  public static void main(String[] arguments) {
    System.exit(commandLine().execute(arguments));
  }

  /** The whole command, ready to execute. */
  public static CommandLine commandLine() {
    CommandLine commandLine = new CommandLine(new Flashline());
    commandLine.getCommandSpec().version("flashline " + Version.CURRENT);
    return commandLine
        .setOut(new PrintWriter(System.out, true, UTF_8))
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((problem, arguments) -> explainUsage(problem))
        .setExecutionExceptionHandler((problem, command, parsed) -> explain(problem, command));
  }

  private static int explainUsage(ParameterException problem) {
    CommandLine command = problem.getCommandLine();
    String name = command.getCommandSpec().qualifiedName();
    command.getErr().println("flashline: " + problem.getMessage());
    command.getErr().printf("See '%s --help'.%n", name);
    return ExitCode.BAD_INPUT;
  }

  private static int explain(Exception problem, CommandLine command) {
    if (problem instanceof BadInputException
        || problem instanceof UnavailableException
        || problem instanceof RefusedException) {
      command
          .getErr()
          .println("flashline: " + Output.printable(String.valueOf(problem.getMessage())));
    } else {
      problem.printStackTrace(command.getErr());
    }
    return ExitCode.of(problem);
  }
}
