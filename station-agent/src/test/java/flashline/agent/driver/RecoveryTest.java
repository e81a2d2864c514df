package flashline.agent.driver;

import static flashline.agent.driver.Fixtures.assertEnded;
import static flashline.agent.driver.Fixtures.assertPassed;
import static flashline.agent.driver.Fixtures.cycle;
import static flashline.agent.driver.Fixtures.cycleWithNoWrite;
import static flashline.agent.driver.Fixtures.filled;
import static flashline.agent.driver.Fixtures.part;
import static flashline.agent.driver.Fixtures.settings;
import static flashline.agent.driver.Fixtures.small;
import static org.assertj.core.api.Assertions.assertThat;

import flashline.agent.bus.Bus;
import flashline.agent.bus.EquipmentException;
import flashline.agent.bus.Socket;
import flashline.agent.sim.SimulatedSocket;
import flashline.agent.sim.Speed;
import flashline.agent.sim.chip.Defect;
import flashline.agent.sim.chip.SimulatedChip;
import flashline.core.cycle.Outcome;
import flashline.core.cycle.Step;
import flashline.core.cycle.Verdict;
import flashline.core.part.BusWidth;
import flashline.core.part.Part;
import flashline.core.part.SocketCapabilities;
import flashline.core.recipe.CycleSettings;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A socket with no power switch and no reset pin keeps a chip in whatever state it was left. */
class RecoveryTest {
  private static final SocketCapabilities NO_PINS =
      new SocketCapabilities(Set.of(BusWidth.X8), 24, 5000, false, false, false, true, null);

  private static SimulatedSocket alwaysOn(SimulatedChip chip, SocketCapabilities capabilities) {
    SimulatedSocket socket = new SimulatedSocket(capabilities, Speed.MAX).stayPowered();
    socket.insert(chip);
    return socket;
  }

  @ParameterizedTest
  @ValueSource(strings = {"M29F200BB", "M29F016D", "Am29F200AT"})
  void startsAgainAfterACycleWasCutAtAnyWrite(String name) {
    Part part = part(name);
    CycleSettings settings = CycleSettings.of(part, BusWidth.X8);
    byte[] image = small(part, 4);
    byte[] used = small(part, 0x10001);
    Verdict cut;
    int writes = 0;
    do {
      SimulatedChip chip = SimulatedChip.of(part).contents(used).build();
      SimulatedSocket socket = alwaysOn(chip, NO_PINS);

      cut = cycle(breakingAfter(writes++, socket), settings, image);

      assertThat(cut.outcome()).isIn(Outcome.FAULT, Outcome.PASS);
      assertPassed(cycle(socket, settings, image), chip, image);
    } while (cut.outcome() != Outcome.PASS);
    assertThat(writes).isGreaterThan(40);
  }

  private static Socket breakingAfter(int writes, Socket socket) {
    return ForwardingBus.wrap(
        socket,
        bus ->
            new ForwardingBus(bus) {
              private int left = writes;

              @Override
              public void write(int cellAddress, int value) {
                super.write(cellAddress, value);
                if (left-- == 0) {
                  throw new EquipmentException("The cable came off.");
                }
              }
            });
  }

  /** Each state is given as the writes, ADDRESS:DATA, that lead to it. */
  @ParameterizedTest
  @CsvSource({
    "CFI from Auto Select, 555:AA 2AA:55 555:90 55:98",
    "a failed program in bypass, 555:AA 2AA:55 555:20 0:A0 1:FE",
    "a chip erase, 555:AA 2AA:55 555:80 555:AA 2AA:55 555:10",
    "a suspended erase, 555:AA 2AA:55 555:80 555:AA 2AA:55 0:30 0:B0",
    "bypass in a suspended erase, 555:AA 2AA:55 555:80 555:AA 2AA:55 0:30 0:B0 555:AA 2AA:55 555:20 0:A0"
  })
  void startsFrom(String state, String writes) {
    Part part = part("M29F016D");
    SimulatedChip chip = SimulatedChip.of(part).contents(new byte[2]).build();
    SimulatedSocket socket = alwaysOn(chip, NO_PINS);
    try (Bus bus = socket.powerUp(part, BusWidth.X8)) {
      for (String write : writes.split(" ", -1)) {
        String[] numbers = write.split(":", -1);
        bus.write(Integer.parseInt(numbers[0], 16), Integer.parseInt(numbers[1], 16));
      }
    }

    assertPassed(cycle(socket, settings(part), small(part, 100)), chip, small(part, 100));
  }

  @Test
  void freesAHungChipWithTheResetPinAndOtherwiseGivesUp() {
    Part part = part("M29F200BB");
    CycleSettings settings = CycleSettings.of(part, BusWidth.X8);
    Defect hang = new Defect.NeverPrograms(0, 0x01, Defect.Symptom.HANG);
    SimulatedChip chip = SimulatedChip.of(part).with(hang).build();
    Socket withPin = alwaysOn(chip, SimulatedSocket.fullyEquipped(part, null));
    Socket withoutPin = alwaysOn(SimulatedChip.of(part).with(hang).build(), NO_PINS);
    for (Socket socket : List.of(withPin, withoutPin)) {
      assertEnded(
          cycle(socket, settings, filled(part, 0)), Outcome.FAIL, "program-timeout", Step.PROGRAM);
    }

    assertPassed(cycle(withPin, settings, filled(part, 1)), chip, filled(part, 1));
    assertEnded(cycleWithNoWrite(withoutPin, settings), Outcome.FAIL, "stuck-busy", Step.IDENTIFY);
  }
}
