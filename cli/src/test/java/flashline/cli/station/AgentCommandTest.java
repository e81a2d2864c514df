package flashline.cli.station;

import static org.assertj.core.api.Assertions.assertThat;

import flashline.cli.Run;
import flashline.cli.terminal.ExitCode;
import flashline.core.net.ListenAddress;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the agent refuses before it has called any coordinator. */
class AgentCommandTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          bench 1 | --socket sim:M29F016D                             | cannot name a station
          bench-1 | --socket sim:M29F999                              | Unknown part
          bench-1 | --socket sim:M29F016D,start=soon                  | start must be button, command or detect
          bench-1 | --socket sim:M29F016D,start=button                | has no start button
          bench-1 | --socket sim:M29F016D,start=detect                | feeds itself
          bench-1 | --socket sim:M29F016D,count=257                   | 1 to 256 sockets
          bench-1 | --socket sim:M29F016D --handler 8450              | is not HOST:PORT
          bench-1 | --socket sim:M29F016D --handler 0.0.0.0:0         | --handler-beyond-loopback
          bench-1 | --socket sim:M29F016D --ca pom.xml                | certificate of an authority
          """)
  void refusesBadInputInOneLineAndLeavesNoFiles(String name, String options, String reason)
      throws IOException {
    Path token = Files.writeString(directory.resolve("token"), "abc");
    Path data = directory.resolve("data");
    try (ServerSocket coordinator = new ListenAddress("127.0.0.1", 0).bind()) {
      String url = "http://127.0.0.1:" + coordinator.getLocalPort();
      List<Object> arguments = new ArrayList<>(List.of("agent", "--name", name, "--data", data));
      arguments.addAll(List.of("--server", url, "--token-file", token));
      arguments.addAll(List.of(options.split(" ")));

      Run run = Run.flashline(arguments.toArray());

      assertThat(run.exitCode()).isEqualTo(ExitCode.BAD_INPUT);
      assertThat(run.err()).contains(reason).hasLineCount(1);
      assertThat(data).doesNotExist();
    }
  }
}
