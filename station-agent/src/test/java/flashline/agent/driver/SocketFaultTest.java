package flashline.agent.driver;

import static flashline.agent.driver.Fixtures.assertEnded;
import static flashline.agent.driver.Fixtures.assertPassed;
import static flashline.agent.driver.Fixtures.blank;
import static flashline.agent.driver.Fixtures.cycle;
import static flashline.agent.driver.Fixtures.cycleWithNoWrite;
import static flashline.agent.driver.Fixtures.filled;
import static flashline.agent.driver.Fixtures.part;
import static flashline.agent.driver.Fixtures.random;
import static flashline.agent.driver.Fixtures.settings;
import static flashline.agent.driver.Fixtures.small;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashline.agent.bus.EquipmentException;
import flashline.agent.bus.Socket;
import flashline.agent.sim.SimulatedSocket;
import flashline.agent.sim.SocketFault;
import flashline.agent.sim.Speed;
import flashline.agent.sim.chip.SimulatedChip;
import flashline.core.cycle.ChipIdentity;
import flashline.core.cycle.Failure;
import flashline.core.cycle.Outcome;
import flashline.core.cycle.Step;
import flashline.core.cycle.Verdict;
import flashline.core.image.ChipContents;
import flashline.core.part.BusWidth;
import flashline.core.part.Part;
import flashline.core.recipe.CycleSettings;
import flashline.core.recipe.ErasePolicy;
import flashline.core.recipe.ProtectedChipPolicy;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Good chips in bad sockets: none passes wrongly, and none is blamed where we can tell. */
class SocketFaultTest {
  private final Part part = part("M29F200BB");
  private final SimulatedChip chip = SimulatedChip.of(part).build();

  @Test
  void anEmptySocketDoesNotPassABlankImage() {
    SimulatedSocket socket = SimulatedSocket.holding(chip);
    socket.remove();

    Verdict verdict = cycle(socket, settings(part), blank(part));

    assertEnded(verdict, Outcome.FAULT, "no-chip", Step.IDENTIFY);
    assertThat(verdict.chip()).isNull();
  }

  @ParameterizedTest
  @EnumSource(names = {"PROGRAM", "VERIFY"})
  void aChipThatIsPulledOutIsNeitherPassedNorBlamed(Step when) {
    for (byte[] image : List.of(blank(part), random(part, 1))) {
      AtomicBoolean pulled = new AtomicBoolean();
      SimulatedSocket real = SimulatedSocket.holding(SimulatedChip.of(part).build());
      Socket socket =
          ForwardingBus.wrap(
              real,
              bus ->
                  new ForwardingBus(bus) {
                    @Override
                    public int read(int cellAddress) {
                      return pulled.get() ? 0xFFFF : super.read(cellAddress);
                    }

                    @Override
                    public void read(int firstCellAddress, byte[] into) {
                      super.read(firstCellAddress, into);
                      if (pulled.get()) {
                        Arrays.fill(into, (byte) 0xFF);
                      }
                    }
                  });
      CycleListener puller =
          new CycleListener() {
            @Override
            public ChipContents beforeFirstWrite(ChipIdentity identity) {
              return ChipContents.of(image);
            }

            @Override
            public void progress(Step step, long done, long total) {
              pulled.compareAndSet(false, step == when);
            }
          };

      assertEnded(
          ChipCycle.run(socket, settings(part), puller), Outcome.FAULT, "contact-lost", when);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "M29F016D, X8, 20, A20",
    "M29F200BB, X16, 16, A16",
    "M29F200BB, X8, 17, A16",
    "M29F200BB, X16, 11, A11"
  })
  void namesADeadAddressLineWhateverTheImage(String name, BusWidth width, int line, String pin) {
    Part tested = part(name);
    byte[] equalHalves = random(tested, 1);
    System.arraycopy(equalHalves, 0, equalHalves, equalHalves.length / 2, equalHalves.length / 2);
    for (byte[] image : List.of(equalHalves, blank(tested), filled(tested, 0), small(tested, 1))) {
      for (boolean high : new boolean[] {false, true}) {
        SimulatedChip used = SimulatedChip.of(tested).contents(small(tested, 50)).build();
        Socket socket = SimulatedSocket.holding(used, new SocketFault.DeadAddressLine(line, high));

        Verdict verdict = cycle(socket, CycleSettings.of(tested, width), image);

        Failure failure = assertEnded(verdict, Outcome.FAULT, "address-line", Step.PROGRAM);
        assertThat(failure.message()).startsWith("Address line " + pin + " does not work");
      }
    }
  }

  @Test
  void everyDeadAddressLineIsAFault() {
    for (int line = 0; line < part.addressLines(BusWidth.X16); line++) {
      for (boolean high : new boolean[] {false, true}) {
        SimulatedChip used = SimulatedChip.of(part).contents(random(part, line)).build();
        Socket socket = SimulatedSocket.holding(used, new SocketFault.DeadAddressLine(line, high));

        Verdict verdict = cycle(socket, settings(part), filled(part, 0));

        assertThat(verdict.outcome())
            .as("A%d: %s", line, verdict.failure())
            .isEqualTo(Outcome.FAULT);
      }
    }
  }

  @Test
  void everyDeadDataLineIsAFaultAndAnUpperOneIsNamed() {
    for (int line = 0; line < 16; line++) {
      for (boolean high : new boolean[] {false, true}) {
        Socket socket =
            SimulatedSocket.holding(
                SimulatedChip.of(part).build(), new SocketFault.DeadDataLine(line, high));

        Verdict verdict = cycle(socket, settings(part), small(part, 100));

        assertThat(verdict.outcome())
            .as("DQ%d: %s", line, verdict.failure())
            .isEqualTo(Outcome.FAULT);
        assertThat(verdict.failure().message())
            .contains(line < 8 ? "No chip answers" : "DQ" + line);
      }
    }
  }

  @Test
  void aChipFailsOnADirtyContactAndPassesOnceReseated() {
    byte[] image = filled(part, 0x11);
    SimulatedSocket socket = SimulatedSocket.holding(chip, new SocketFault.DirtyContact(1000, 1));

    assertEnded(cycle(socket, settings(part), image), Outcome.FAIL, "program-failed", Step.PROGRAM);

    socket.insert(chip);
    assertPassed(cycle(socket, settings(part), image), chip, image);
  }

  @Test
  void aContactThatStaysOpenIsAFault() {
    Socket socket = SimulatedSocket.holding(chip, new SocketFault.DirtyContact(1000, 1_000_000));

    assertEnded(
        cycle(socket, settings(part), filled(part, 0x11)),
        Outcome.FAULT,
        "contact-lost",
        Step.PROGRAM);
  }

  @Test
  void aLostWriteNeverHarmsAPreservedBlock() {
    byte[] kept = small(part, 0x4000);
    CycleSettings preserving =
        new CycleSettings(
            part,
            BusWidth.X16,
            List.of(),
            ErasePolicy.IF_NEEDED,
            Set.of(0),
            Set.of(),
            ProtectedChipPolicy.REJECT);
    for (int goodWrites = 0; goodWrites < 60; goodWrites++) {
      SimulatedChip used = SimulatedChip.of(part).contents(kept).build();
      Socket socket = SimulatedSocket.holding(used, new SocketFault.DirtyContact(goodWrites, 1));

      cycle(socket, preserving, filled(part, 0x11));

      assertThat(Arrays.mismatch(used.contents(), 0, 0x4000, kept, 0, 0x4000)).isEqualTo(-1);
    }
  }

  @ParameterizedTest
  @EnumSource
  void oneMisreadBitInVerifyIsNotAPassThoughTheNextReadIsRight(Reach reach) {
    int verifiedChunk = 0x10000;
    Socket flipsOnce =
        ForwardingBus.wrap(
            SimulatedSocket.holding(chip),
            bus ->
                new ForwardingBus(bus) {
                  private int reads;

                  @Override
                  public void read(int firstCellAddress, byte[] into) {
                    super.read(firstCellAddress, into);
                    // The first read of this chunk is the blank check.
                    if (firstCellAddress == verifiedChunk / 2 && ++reads == 2) {
                      into[0] = (byte) 0xFB;
                    }
                  }
                });

    Verdict verdict = cycle(reach.to(flipsOnce, BusWidth.X16), settings(part), small(part, 100));

    Failure failure = assertEnded(verdict, Outcome.FAULT, "unstable-read", Step.VERIFY);
    assertThat(failure.address()).isEqualTo(verifiedChunk);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.0001, 0.001, 0.01})
  void noisyReadsAreAFault(double probability) {
    for (int seed = 0; seed < 30; seed++) {
      Socket socket = SimulatedSocket.holding(chip, new SocketFault.NoisyReads(probability, seed));

      Verdict verdict = cycle(socket, settings(part), small(part, 100));

      assertThat(verdict.outcome())
          .as("seed %d: %s", seed, verdict.failure())
          .isEqualTo(Outcome.FAULT);
    }
  }

  @Test
  void aSupplyDipInAnEraseIsNoPass() {
    SimulatedChip used = SimulatedChip.of(part).contents(random(part, 1)).build();
    Socket socket = SimulatedSocket.holding(used, new SocketFault.SupplyDip(Duration.ofSeconds(1)));

    assertEnded(
        cycle(socket, settings(part), blank(part)), Outcome.FAIL, "erase-failed", Step.ERASE);
  }

  @Test
  void neverPowersAThreeVoltPartInAFiveVoltSocket() {
    Part lowVoltage = part("M29W102BB");
    SimulatedChip delicate = SimulatedChip.of(lowVoltage).build();
    SimulatedSocket socket =
        new SimulatedSocket(SimulatedSocket.fullyEquipped(part, null), Speed.MAX);
    socket.insert(delicate);

    Verdict verdict = cycleWithNoWrite(socket, settings(lowVoltage));

    Failure failure = assertEnded(verdict, Outcome.FAULT, "unsupported", Step.IDENTIFY);
    assertThat(failure.message()).contains("supplies 5 V, which would damage it");
    assertThatThrownBy(() -> ChipProbe.identify(socket, settings(lowVoltage)))
        .isInstanceOf(EquipmentException.class);
    assertThat(delicate.wasEverPowered()).isFalse();
  }
}
