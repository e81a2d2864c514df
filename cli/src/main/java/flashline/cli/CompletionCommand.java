package flashline.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code flashline completion}. */
@Command(
    name = "completion",
    description = "Print a completion script for Bash and Zsh.",
    footer = {"%nExample:", "  source <(flashline completion)"})
final class CompletionCommand implements Runnable {
  @Spec private CommandSpec command;

  @Override
  public void run() {
    command
        .commandLine()
        .getOut()
        .println(AutoComplete.bash("flashline", command.root().commandLine()));
  }
}
