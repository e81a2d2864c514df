package flashline.cli.line;

import flashline.cli.client.ApiClient;
import flashline.cli.client.ServerOptions;
import flashline.cli.terminal.ExitCode;
import flashline.cli.terminal.Output;
import java.util.concurrent.Callable;
import picocli.CommandLine.Mixin;

/** A command that asks a coordinator, and prints one result. */
abstract class LineVerb implements Callable<Integer> {
  @Mixin private ServerOptions server;
  @Mixin Output output;

  /** Returns the exit code. */
  abstract int run(ApiClient api);

  @Override
  public final Integer call() {
    return run(server.connect());
  }

  /** Prints a result, and returns the exit code for a command that is done. */
  final int done(Object value, Object text) {
    output.result(value, text::toString);
    return ExitCode.DONE;
  }
}
