package flashline.cli.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import flashline.agent.bus.Bus;
import flashline.agent.bus.Socket;
import flashline.agent.bus.SocketKinds;
import flashline.cli.Flashline;
import flashline.cli.Run;
import flashline.core.json.Json;
import flashline.core.part.BusWidth;
import flashline.core.part.PartCatalog;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class SimCommandTest {
  @TempDir private Path directory;

  @Test
  void servesItsContentsOnThePortThatItPrints() throws Exception {
    Path contents = Files.write(directory.resolve("old.bin"), new byte[] {0x12, 0x34});
    StringWriter out = new StringWriter();
    CommandLine command =
        Flashline.commandLine()
            .setOut(new PrintWriter(out))
            .setErr(new PrintWriter(new StringWriter()));
    Thread sim =
        new Thread(
            () ->
                command.execute(
                    "sim",
                    "--part=Am29F002BT",
                    "--listen=127.0.0.1:0",
                    "--contents=" + contents,
                    "--json"));
    sim.start();
    try {
      await().until(() -> out.toString().endsWith("\n"));
      int port = Json.parse(out.toString(), JsonNode.class).get("port").asInt();

      Socket socket =
          SocketKinds.open("serprog:tcp=127.0.0.1:" + port, PartCatalog.builtIn()).get(0);
      try (socket;
          Bus bus = socket.powerUp(PartCatalog.builtIn().get("Am29F002BT"), BusWidth.X8)) {
        assertThat(List.of(bus.read(1), bus.read(2))).containsExactly(0x34, 0xFF);
        assertThat(socket.capabilities().simulated()).isTrue();
      }
    } finally {
      sim.interrupt();
      sim.join();
    }
  }

  @Test
  void aPortInUseIsUnavailable() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Run run =
          Run.flashline("sim", "--part=M29F016D", "--listen=127.0.0.1:" + taken.getLocalPort());

      assertThat(run.exitCode()).isEqualTo(3);
      assertThat(run.err()).contains("Cannot listen on 127.0.0.1").hasLineCount(1);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "7777, max, --listen must be HOST:PORT",
    "127.0.0.1:70000, max, --listen must be HOST:PORT",
    "127.0.0.1:0, fast, speed must be max or a number"
  })
  void refusesBadInput(String listen, String speed, String complaint) {
    Run run = Run.flashline("sim", "--part=M29F016D", "--listen", listen, "--speed", speed);

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(complaint);
  }
}
