package flashline.cli.system;

import static org.assertj.core.api.Assertions.assertThat;

import flashline.cli.Run;
import flashline.core.cycle.Cycle;
import flashline.core.cycle.Outcome;
import flashline.core.job.Job;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The soak. Here it is short; ops/soak runs it at any size. */
class SoakIT {
  private static final Product PRODUCT = Product.SMALL;

  private final int chips = Integer.getInteger("soak.chips", 600);
  private final int kills = Integer.getInteger("soak.kills", 4);
  private final long seed = Long.getLong("soak.seed", 1);

  @Test
  void losesDoublesAndOverproducesNothingThroughRandomKills() throws IOException {
    System.out.printf("%d chips, %d kills, seed %d%n", chips, kills, seed);
    long startNanos = System.nanoTime();
    try (KillableLine killable = new KillableLine(PRODUCT)) {
      Line line = killable.line();
      long job = PRODUCT.orderWithSerials(line, chips);
      killOnTheWay(killable);
      killable.keepRunningUntil(() -> isCompleted(line, job));

      Job done = line.awaitCompleted(job);
      List<Cycle> cycles = line.cycles();
      Trays trays = killable.trays();
      System.out.printf(
          "%s%nRecords: %d passed, %d failed, %d faults, %d aborted. Trays: %d passes, %d rejects. %d s.%n",
          killable.summary(),
          done.passed(),
          done.failed(),
          done.faults(),
          done.aborted(),
          trays.in("pass").size(),
          trays.in("reject").size(),
          Duration.ofNanos(System.nanoTime() - startNanos).toSeconds());

      trays.audit(cycles, PRODUCT::sha256Of, killable.socketsKilled());
      assertThat(cycles.stream().filter(cycle -> cycle.outcome() == Outcome.PASS).count())
          .isEqualTo(chips);
      assertThat(done.passed()).isEqualTo(chips);
      assertThat(done.failed() + done.faults() + done.aborted()).isEqualTo(cycles.size() - chips);
      assertThat(line.json("yield", "--job", job).path("passed").asInt()).isEqualTo(chips);
      assertThat(line.json("alarm", "list").toString()).doesNotContain("set-aside");
    }
  }

  /** Each kill comes when a random number of chips has left the sockets. */
  private void killOnTheWay(KillableLine line) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] moments = random.ints(kills, 1, Math.max(2, chips * 95 / 100)).sorted().toArray();
    Deque<KillableLine.Victim> round = new ArrayDeque<>();
    for (int kill = 0; kill < kills; kill++) {
      int moment = moments[kill];
      line.keepRunningUntil(() -> line.chipsMade() >= moment);
      if (round.isEmpty()) {
        round.addAll(shuffledRound(random));
      }
      String name = line.kill(round.pop(), random);
      System.out.printf("Kill %d, after %d chips: %s%n", kill + 1, line.chipsMade(), name);
    }
  }

  /** Kills come in rounds, so that even the shortest soak has some of each kind. */
  private static List<KillableLine.Victim> shuffledRound(SplittableRandom random) {
    List<KillableLine.Victim> round = new ArrayList<>(List.of(KillableLine.Victim.values()));
    round.add(KillableLine.Victim.AGENT);
    Collections.shuffle(round, new Random(random.nextLong()));
    return round;
  }

  private static boolean isCompleted(Line line, long job) {
    Run run = line.run("job", "show", job, "--json");
    return run.exitCode() == 0 && run.json().path("state").asText().equals("completed");
  }
}
