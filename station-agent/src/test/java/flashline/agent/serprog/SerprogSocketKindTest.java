package flashline.agent.serprog;

import static flashline.agent.driver.Fixtures.assertEnded;
import static flashline.agent.driver.Fixtures.assertPassed;
import static flashline.agent.driver.Fixtures.cycle;
import static flashline.agent.driver.Fixtures.part;
import static flashline.agent.driver.Fixtures.random;
import static flashline.agent.driver.Fixtures.small;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import flashline.agent.bus.EquipmentException;
import flashline.agent.bus.Socket;
import flashline.agent.bus.SocketKinds;
import flashline.agent.sim.SimulatedSocket;
import flashline.agent.sim.chip.Defect;
import flashline.agent.sim.chip.SimulatedChip;
import flashline.agent.sim.serprog.Buffers;
import flashline.agent.sim.serprog.Protocol;
import flashline.agent.sim.serprog.SerprogServer;
import flashline.core.OutsideProgram;
import flashline.core.cycle.Outcome;
import flashline.core.cycle.Step;
import flashline.core.cycle.Verdict;
import flashline.core.error.BadInputException;
import flashline.core.part.BusWidth;
import flashline.core.part.Part;
import flashline.core.part.PartCatalog;
import flashline.core.recipe.CycleSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The client over real links, against the simulator's server. */
class SerprogSocketKindTest {
  private final Part part = part("M29F200BB");
  private final CycleSettings settings = CycleSettings.of(part, BusWidth.X8);

  private SerprogServer serve(SimulatedChip chip, int port, Buffers buffers) {
    var address = new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    return SerprogServer.start(
        address, SimulatedSocket.holding(chip), part, Protocol.PLAIN, buffers);
  }

  private static Socket open(String options) {
    return SocketKinds.open("serprog:" + options, PartCatalog.builtIn()).get(0);
  }

  private static String tcp(SerprogServer server) {
    return "tcp=127.0.0.1:" + server.port();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.001, 1})
  void programsAWholeUsedChipWithFarFewerRoundTripsThanCells(double slowShare) {
    SimulatedChip chip =
        SimulatedChip.of(part)
            .contents(random(part, 1))
            .with(new Defect.SlowChip(slowShare))
            .build();
    byte[] image = random(part, 2);
    try (SerprogServer server = serve(chip, 0, Buffers.LARGEST);
        Socket socket = open(tcp(server))) {
      assertPassed(cycle(socket, settings, image), chip, image);
      assertThat(server.roundTrips()).isLessThan(image.length / 50);
      assertThat(socket.capabilities().simulated()).isTrue();
    }
  }

  @Test
  void comesBackByItselfAfterTheProgrammerWasAway() {
    SimulatedChip chip = SimulatedChip.of(part).build();
    byte[] image = small(part, 100);
    SerprogServer first = serve(chip, 0, Buffers.LARGEST);
    try (Socket socket = open(tcp(first))) {
      first.close();
      assertEnded(cycle(socket, settings, image), Outcome.FAULT, "equipment", Step.IDENTIFY);

      for (int restart = 0; restart < 2; restart++) {
        SerprogServer again = serve(chip, first.port(), Buffers.LARGEST);
        Verdict verdict = cycle(socket, settings, image);
        again.close();
        assertPassed(verdict, chip, image);
      }
    }
  }

  @Test
  void programsThroughASerialPortAndSurvivesItsRemoval(@TempDir Path directory) throws Exception {
    SimulatedChip chip = SimulatedChip.of(part).build();
    byte[] image = small(part, 2000);
    Path device = directory.resolve("programmer");
    try (SerprogServer server = serve(chip, 0, new Buffers(64, 300))) {
      Process cable = plugIn(device, server);
      try (Socket socket = open("dev=" + device + ",baud=115200")) {
        assertPassed(cycle(socket, settings, image), chip, image);

        cable.destroy();
        cable.waitFor();
        assertEnded(cycle(socket, settings, image), Outcome.FAULT, "equipment", Step.IDENTIFY);

        cable = plugIn(device, server);
        assertPassed(cycle(socket, settings, small(part, 50)), chip, small(part, 50));
      } finally {
        cable.destroy();
      }
    }
  }

  private static Process plugIn(Path device, SerprogServer server) throws IOException {
    Process socat =
        new ProcessBuilder(
                OutsideProgram.require("socat"),
                "pty,raw,echo=0,link=" + device,
                "tcp:127.0.0.1:%d,nodelay".formatted(server.port()))
            .start();
    await().until(() -> Files.exists(device));
    return socat;
  }

  @Test
  void takesTheSupplyToBeFiveVoltsUnlessTold() {
    try (SerprogServer server = serve(SimulatedChip.of(part).build(), 0, Buffers.LARGEST)) {
      try (Socket socket = open(tcp(server) + ",start=button")) {
        assertThat(socket.capabilities().supplyMillivolts()).isEqualTo(5000);
      }
      try (Socket socket = open(tcp(server) + ",volts=3.3")) {
        assertThat(socket.capabilities().supplyMillivolts()).isEqualTo(3300);
      }
    }
  }

  @Test
  void saysThatADeviceIsMissing(@TempDir Path directory) {
    assertThatThrownBy(() -> open("dev=" + directory.resolve("absent")))
        .isInstanceOf(EquipmentException.class)
        .hasMessageEndingWith("cannot be reached: there is no such device.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          start=button             | give either tcp=HOST:PORT or dev=DEVICE
          tcp=a:1,dev=b            | give either
          tcp=127.0.0.1            | tcp must be HOST:PORT
          tcp=127.0.0.1:65536      | a port from 1 to 65535
          dev=./absent,baud=fast   | baud must be a whole number
          dev=./absent,volts=high  | volts must be the socket's supply
          dev=./absent,speed=1     | there is no option 'speed'
          dev=./absent,dev=./other | dev is given twice
          dev=./absent,baud        | is not of the form NAME=VALUE
          dev=                     | dev has no value
          """)
  void refusesABadSpecWithTheReason(String options, String reason) {
    assertThatThrownBy(() -> open(options))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }
}
