package flashline.agent.station.socket;

import static flashline.agent.station.Grants.PLAIN;
import static flashline.agent.station.socket.SocketRig.SOON;
import static org.assertj.core.api.Assertions.assertThat;

import flashline.agent.bus.Bin;
import flashline.agent.bus.EquipmentException;
import flashline.agent.bus.Feeder;
import flashline.agent.sim.chip.SimulatedChip;
import flashline.agent.station.Grants;
import flashline.core.cycle.Outcome;
import flashline.core.protocol.SocketStatus.State;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A socket that feeds itself. */
@Timeout(120)
class FedRoutineTest {
  private SocketRig rig;

  @BeforeEach
  void open(@TempDir Path directory) {
    rig = new SocketRig(directory);
  }

  @AfterEach
  void close() {
    rig.close();
  }

  @Test
  void aFeederBinsAGoodChipThatItCouldNotUnloadAndDoesNotRunItAgain() {
    rig.prepare(StartMode.AUTOMATIC, Grants.withoutSerials(PLAIN, 1, 2));
    JammingFeeder feeder = new JammingFeeder(rig::newChip);
    rig.socket.feeder = feeder;
    rig.startWorker();

    SOON.until(() -> feeder.bins.size() == 2);
    assertThat(feeder.bins).containsExactly(Bin.PASS, Bin.PASS);
    assertThat(rig.chipsMade).isEqualTo(2);
  }

  @Test
  void aFeederRestsAfterAFault() {
    rig.prepare(StartMode.AUTOMATIC, Grants.withoutSerials(PLAIN, 1, 500));
    rig.socket.feeder = new JammingFeeder(() -> null);
    rig.startWorker();

    rig.awaitState(State.OFFLINE);
    assertThat(rig.results())
        .first()
        .extracting(result -> result.cycle().outcome())
        .isEqualTo(Outcome.FAULT);
    assertThat(rig.records.outbox.grants()).as("its grant is not used up").isNotEmpty();
  }

  /** It jams on the first chip that it unloads. */
  private final class JammingFeeder implements Feeder {
    private final List<Bin> bins = new CopyOnWriteArrayList<>();
    private final Supplier<SimulatedChip> chips;
    private boolean hasJammed;

    JammingFeeder(Supplier<SimulatedChip> chips) {
      this.chips = chips;
    }

    @Override
    public void load() {
      if (rig.socket.chip == null) {
        rig.socket.chip = chips.get();
      }
    }

    @Override
    public void unload(Bin bin) {
      if (rig.socket.chip == null) {
        return;
      }
      if (!hasJammed) {
        hasJammed = true;
        throw new EquipmentException("The feeder has jammed.");
      }
      rig.socket.chip = null;
      bins.add(bin);
    }
  }
}
