package flashline.cli.terminal;

import flashline.core.json.Json;
import java.io.PrintWriter;
import java.util.function.Supplier;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --json} flag, and the two streams: results on one, everything else on the other. */
public final class Output {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(names = "--json", description = "Print the result as one JSON value.")
  private boolean json;

  /** Prints a command's result, as JSON or as the text for people. */
  public void result(Object value, Supplier<String> text) {
    PrintWriter out = command.commandLine().getOut();
    out.println(json ? Json.text(value) : printable(text.get()));
    out.flush();
  }

  /** Prints a warning or a hint on standard error. */
  public void note(String text) {
    PrintWriter err = command.commandLine().getErr();
    err.println(printable(text));
    err.flush();
  }

  /** Prints text for people that belongs with the result. Beside JSON it goes to standard error. */
  public void aside(String text) {
    PrintWriter target = json ? command.commandLine().getErr() : command.commandLine().getOut();
    target.println(printable(text));
    target.flush();
  }

  public Progress progress() {
    return new Progress(command.commandLine().getErr(), Terminal.isAttached());
  }

  /** Users' text must not steer the terminal. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\n]]", "?");
  }
}
