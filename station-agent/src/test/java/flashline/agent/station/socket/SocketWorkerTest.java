package flashline.agent.station.socket;

import static flashline.agent.station.Grants.CODED;
import static flashline.agent.station.Grants.PLAIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import flashline.agent.bus.Bin;
import flashline.agent.bus.EquipmentException;
import flashline.agent.bus.Feeder;
import flashline.agent.bus.Light;
import flashline.agent.driver.Fixtures;
import flashline.agent.sim.chip.Defect;
import flashline.agent.sim.chip.SimulatedChip;
import flashline.agent.station.Grants;
import flashline.agent.station.OutboxRig;
import flashline.agent.station.image.ImageCache;
import flashline.agent.station.panel.Panel;
import flashline.agent.station.panel.StartOrder;
import flashline.core.cycle.Cycle;
import flashline.core.cycle.Outcome;
import flashline.core.image.ChipContents;
import flashline.core.image.Sha256;
import flashline.core.part.Part;
import flashline.core.protocol.Grant;
import flashline.core.protocol.Report;
import flashline.core.protocol.SocketStatus.State;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One socket with real files and simulated chips, and no coordinator. */
@Timeout(120)
class SocketWorkerTest {
  private static final ConditionFactory SOON =
      await().pollInterval(Duration.ofMillis(10)).atMost(Duration.ofSeconds(60));

  @TempDir Path directory;
  private OutboxRig rig;
  private HandSocket socket;
  private StartMode mode;
  private Part part;
  private Panel panel;
  private SocketWorker worker;
  private long chipsMade;

  private void prepare(StartMode startMode, Grant grant) {
    mode = startMode;
    part = grant.settings().part();
    socket = new HandSocket(part);
    rig = new OutboxRig(directory.resolve("outbox"));
    rig.outbox.accept(grant);
  }

  private void start(StartMode startMode, Grant grant) {
    prepare(startMode, grant);
    startWorker();
    awaitState(State.LOAD);
  }

  private void startWorker() {
    panel = new Panel(List.of(socket.capabilities()));
    ImageCache images = new ImageCache(directory.resolve("images"), InstantSource.system());
    images.store(Sha256.of(Grants.image(part)), Grants.image(part));
    worker =
        new SocketWorker(
            1, new Fitting(socket, mode), new Workplace(rig.outbox, panel, images, cycle -> {}));
    worker.start();
  }

  private void restart(Runnable meanwhile) {
    stop();
    meanwhile.run();
    rig.open();
    startWorker();
  }

  @AfterEach
  void stop() {
    worker.close();
    rig.close();
  }

  private SimulatedChip newChip() {
    return SimulatedChip.of(part).seed(++chipsMade).build();
  }

  private SimulatedChip badChip() {
    return SimulatedChip.of(part)
        .with(new Defect.NeverPrograms(Grants.SERIAL_ADDRESS, 0xFF, Defect.Symptom.ERROR))
        .build();
  }

  private Cycle run(boolean retest) {
    StartOrder.Answer answer = panel.start(1, retest).join();
    assertThat(answer).isInstanceOf(StartOrder.Ran.class);
    return ((StartOrder.Ran) answer).cycle();
  }

  private Cycle run(SimulatedChip chip) {
    socket.chip = chip;
    return run(false);
  }

  private void assertRefused(String reason) {
    assertThat(panel.start(1, false).join())
        .isInstanceOfSatisfying(
            StartOrder.Refused.class, refused -> assertThat(refused.reason()).contains(reason));
  }

  private void awaitState(State state) {
    SOON.untilAsserted(() -> assertThat(panel.status(1).state()).isEqualTo(state));
  }

  private void takeOut() {
    socket.chip = null;
    awaitState(State.LOAD);
  }

  static Stream<Grant> everyKindOfChip() {
    return Stream.of(
        Grants.withoutSerials(PLAIN, 1, 9),
        Grants.withSerials(PLAIN, 1, 9),
        Grants.withoutSerials(CODED, 1, 9));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("everyKindOfChip")
  void neverRunsAFinishedChipThatNobodyRemovesEvenAfterARestart(Grant grant) {
    start(StartMode.COMMAND, grant);
    assertThat(run(newChip()).outcome()).isEqualTo(Outcome.PASS);
    assertRefused("Take the finished chip out");

    restart(() -> assertThat(socket.light).isEqualTo(Light.OFF));
    awaitState(State.PASS);
    assertRefused("Take the finished chip out");
    assertThat(socket.light).isEqualTo(Light.PASS);
    assertThat(rig.results()).hasSize(1);

    assertThat(run(newChip()).outcome()).as("a swap too quick to be seen").isEqualTo(Outcome.PASS);
    assertThat(rig.results()).hasSize(2).allMatch(result -> result.retestOf() == null);
  }

  @Test
  void showsNoPassForAChipThatWasSwappedInWhileTheAgentWasDown() {
    start(StartMode.COMMAND, Grants.withoutSerials(PLAIN, 1, 9));
    run(newChip());
    List<Light> lights = new CopyOnWriteArrayList<>();
    restart(
        () -> {
          socket.chip = newChip();
          socket.beforeLight = lights::add;
        });

    awaitState(State.LOAD);
    assertThat(lights).doesNotContain(Light.PASS);
  }

  @Test
  void keepsShowingPassWhenStartedAgainAfterItsLastCycle() {
    start(StartMode.COMMAND, Grants.withSerials(PLAIN, 1, 1));
    run(newChip());

    assertRefused("Take the finished chip out");
    assertThat(socket.light).isEqualTo(Light.PASS);
  }

  @Test
  void knowsAGoodChipByItsSerialWhenItIsPutBack() {
    start(StartMode.COMMAND, Grants.withSerials(PLAIN, 1, 9));
    SimulatedChip chip = newChip();
    run(chip);
    takeOut();
    socket.chip = chip;

    assertRefused("Take the finished chip out");
    assertThat(chip.sha256())
        .isEqualTo(Grants.serial("SN-1-1").applyTo(ChipContents.of(Grants.image(PLAIN))).sha256());
  }

  @Test
  void tiesEveryRetestToTheChipsFirstCycle() {
    start(StartMode.COMMAND, Grants.withSerials(PLAIN, 1, 9));
    SimulatedChip chip = badChip();
    assertThat(run(chip).outcome()).isEqualTo(Outcome.FAIL);
    assertThat(socket.light).isEqualTo(Light.REJECT);
    assertRefused("ask for a retest");

    run(true);
    takeOut();
    restart(() -> socket.chip = chip);
    run(true);
    takeOut();
    run(newChip());

    assertThat(rig.results())
        .extracting(Report.CycleEnded::retestOf)
        .containsExactly(null, 1L, 1L, null);
    assertThat(rig.results()).extracting(result -> result.cycle().serial()).doesNotHaveDuplicates();
  }

  @Test
  void recordsAStartOnAnEmptySocketAndKeepsShowingWhy() {
    start(StartMode.COMMAND, Grants.withSerials(PLAIN, 1, 9));
    assertThat(run(false).failure().code()).isEqualTo("no-chip");
    assertThat(panel.status(1).state()).isEqualTo(State.REJECT);

    assertThat(run(newChip()).serial()).isEqualTo("SN-1-1");
  }

  @Test
  void startsOnItsButtonAndLightsPassOnlyWhenTheResultIsOnDisk() {
    start(StartMode.BUTTON, Grants.withSerials(PLAIN, 1, 9));
    Map<Light, Integer> resultsOnDisk = new ConcurrentHashMap<>();
    socket.beforeLight = light -> resultsOnDisk.put(light, rig.results().size());
    socket.chip = newChip();
    socket.press();

    SOON.until(() -> socket.light == Light.PASS);
    assertThat(resultsOnDisk).isEqualTo(Map.of(Light.BUSY, 0, Light.PASS, 1));
  }

  @Test
  void detectsEachNewChipOnce() {
    start(StartMode.DETECT, Grants.withoutSerials(PLAIN, 1, 9));
    socket.chip = newChip();
    awaitState(State.PASS);
    int looks = socket.powerUps.get();
    SOON.until(() -> socket.powerUps.get() > looks + 7);
    assertThat(rig.results()).hasSize(1);

    takeOut();
    socket.chip = newChip();
    awaitState(State.PASS);
    assertThat(rig.results()).hasSize(2);
  }

  @Test
  void goesOfflineWhileUnpluggedAndComesBackByItself() {
    start(StartMode.COMMAND, Grants.withSerials(PLAIN, 1, 9));
    socket.isUnplugged = true;
    awaitState(State.OFFLINE);
    assertRefused("unplugged");

    socket.isUnplugged = false;
    awaitState(State.LOAD);
    assertThat(run(newChip()).outcome()).isEqualTo(Outcome.PASS);
    assertThat(rig.results()).hasSize(1);
  }

  @Test
  void refusesToStartOnAFullDiskOrWhenDisabled() {
    start(StartMode.COMMAND, Grants.withSerials(PLAIN, 1, 9));
    socket.chip = newChip();
    rig.journal.isFull = true;
    assertRefused("disk is nearly full");
    rig.journal.isFull = false;
    rig.outbox.disable(Set.of(1));
    assertRefused("disabled");

    awaitState(State.DISABLED);
    assertThat(socket.chip.wasEverPowered()).isFalse();
  }

  @Test
  void changesNoChipWhoseCycleCannotBeWrittenDown() {
    start(StartMode.COMMAND, Grants.withSerials(PLAIN, 1, 9));
    socket.chip = newChip();
    rig.journal.isBroken = true;

    assertRefused("outbox cannot be written");
    assertThat(socket.chip.contents()).isEqualTo(Fixtures.blank(PLAIN));
    assertThat(panel.isClosed()).isTrue();
  }

  @Test
  void neverPowersAPartThatTheSocketCannotTake() {
    start(StartMode.DETECT, Grants.withSerials(PLAIN, 1, 9));
    run(newChip());
    restart(() -> socket = new HandSocket(Fixtures.part("M29W102BB")));

    var unused = panel.start(1, false);
    awaitState(State.LOADED);
    assertThat(socket.powerUps).hasValue(0);
  }

  @Test
  void aFeederBinsAGoodChipThatItCouldNotUnloadAndDoesNotRunItAgain() {
    prepare(StartMode.AUTOMATIC, Grants.withoutSerials(PLAIN, 1, 2));
    JammingFeeder feeder = new JammingFeeder(this::newChip);
    socket.feeder = feeder;
    startWorker();

    SOON.until(() -> feeder.bins.size() == 2);
    assertThat(feeder.bins).containsExactly(Bin.PASS, Bin.PASS);
    assertThat(chipsMade).isEqualTo(2);
  }

  @Test
  void aFeederRestsAfterAFault() {
    prepare(StartMode.AUTOMATIC, Grants.withoutSerials(PLAIN, 1, 500));
    socket.feeder = new JammingFeeder(() -> null);
    startWorker();

    awaitState(State.OFFLINE);
    assertThat(rig.results())
        .first()
        .extracting(result -> result.cycle().outcome())
        .isEqualTo(Outcome.FAULT);
    assertThat(rig.outbox.grants()).as("its grant is not used up").isNotEmpty();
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
      if (socket.chip == null) {
        socket.chip = chips.get();
      }
    }

    @Override
    public void unload(Bin bin) {
      if (socket.chip == null) {
        return;
      }
      if (!hasJammed) {
        hasJammed = true;
        throw new EquipmentException("The feeder has jammed.");
      }
      socket.chip = null;
      bins.add(bin);
    }
  }
}
