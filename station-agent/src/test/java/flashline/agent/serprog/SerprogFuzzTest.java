package flashline.agent.serprog;

import static flashline.agent.driver.Fixtures.assertPassed;
import static flashline.agent.driver.Fixtures.cycle;
import static flashline.agent.driver.Fixtures.part;
import static flashline.agent.driver.Fixtures.small;
import static org.assertj.core.api.Assertions.assertThat;

import flashline.agent.bus.EquipmentException;
import flashline.agent.bus.Socket;
import flashline.agent.sim.SimulatedSocket;
import flashline.agent.sim.chip.SimulatedChip;
import flashline.agent.sim.serprog.Protocol;
import flashline.agent.sim.serprog.SerprogServer;
import flashline.core.cycle.Outcome;
import flashline.core.part.BusWidth;
import flashline.core.part.Part;
import flashline.core.recipe.CycleSettings;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The client and the server, with damage on the link between them. Neither may throw the
 * unexpected, no wrong chip may pass, and both must work again on a clean link. {@code
 * -Dflashline.seeds=N} runs more seeds.
 */
class SerprogFuzzTest {
  private static final int SEEDS = Integer.getInteger("flashline.seeds", 20);

  private final Part part = part("M29F200BB");
  private final CycleSettings settings = CycleSettings.of(part, BusWidth.X8);
  private final byte[] image = small(part, 1000);

  @ParameterizedTest
  @CsvSource({"PLAIN, REQUESTS", "PLAIN, ANSWERS", "EXTENDED, REQUESTS", "EXTENDED, ANSWERS"})
  void damageNeverGivesAWrongPassAndLeavesBothSidesWorking(
      Protocol protocol, DamagingLink.Direction direction) {
    Set<Outcome> seen = EnumSet.noneOf(Outcome.class);
    for (int seed = 0; seed < SEEDS; seed++) {
      try {
        seen.add(damagedAndThenCleanCycle(protocol, direction, new SplittableRandom(seed)));
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
    assertThat(seen).contains(Outcome.FAULT);
    if (protocol == Protocol.EXTENDED) {
      assertThat(seen).as("frames are checked, so no chip is blamed").doesNotContain(Outcome.FAIL);
    }
  }

  private Outcome damagedAndThenCleanCycle(
      Protocol protocol, DamagingLink.Direction direction, SplittableRandom random) {
    SimulatedChip chip = SimulatedChip.of(part).build();
    var anyPort = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    try (var server = SerprogServer.start(anyPort, SimulatedSocket.holding(chip), part, protocol)) {
      Link.Opener clean = () -> TcpLink.open(anyPort.getHostString(), server.port());
      Outcome outcome = outcomeOver(() -> new DamagingLink(clean.open(), direction, random));

      // The server takes the next host only when it is done with the last, so the chip is at rest.
      try (Socket socket = connect(clean)) {
        if (outcome == Outcome.PASS) {
          assertThat(Arrays.mismatch(chip.contents(), image)).as("first wrong byte").isEqualTo(-1);
        }
        assertPassed(cycle(socket, settings, image), chip, image);
      }
      return outcome;
    }
  }

  private Outcome outcomeOver(Link.Opener opener) {
    try (Socket socket = connect(opener)) {
      return cycle(socket, settings, image).outcome();
    } catch (EquipmentException whileConnecting) {
      return Outcome.FAULT;
    }
  }

  private static Socket connect(Link.Opener opener) {
    return new SerprogSocket("fuzz", opener, OptionalInt.empty());
  }
}
