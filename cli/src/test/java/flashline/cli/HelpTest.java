package flashline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import flashline.core.OutsideProgram;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

class HelpTest {
  private static Stream<CommandSpec> commandsUnder(CommandSpec command) {
    return command.subcommands().isEmpty()
        ? Stream.of(command)
        : command.subcommands().values().stream()
            .map(CommandLine::getCommandSpec)
            .flatMap(HelpTest::commandsUnder);
  }

  @Test
  void everyCommandHasAnExampleThatUsesOnlyItsOwnFlags() {
    assertThat(commandsUnder(Flashline.commandLine(Map.of()).getCommandSpec()))
        .hasSizeGreaterThan(40)
        .allSatisfy(
            command -> {
              String examples = String.join("\n", command.usageMessage().footer());
              assertThat(examples).contains(command.qualifiedName());
              assertThat(
                      Pattern.compile(" (--[a-z0-9-]+)")
                          .matcher(examples)
                          .results()
                          .map(flag -> flag.group(1)))
                  .as(command.qualifiedName())
                  .isSubsetOf(command.optionsMap().keySet());
            });
  }

  @Test
  void completionIsAScriptThatCompletesCommandsAndFlags() throws IOException {
    String tryIt =
        "\nCOMP_WORDS=(flashline job create --quan); COMP_CWORD=3;"
            + " COMP_LINE='flashline job create --quan'; _complete_flashline; echo \"${COMPREPLY[@]}\"\n";
    Process bash = new ProcessBuilder(OutsideProgram.require("bash")).start();
    try (OutputStream input = bash.getOutputStream()) {
      input.write((Run.flashline("completion").out() + tryIt).getBytes(UTF_8));
    }

    assertThat(new String(bash.getInputStream().readAllBytes(), UTF_8)).isEqualTo("--quantity\n");
  }
}
