package flashline.cli.simulation;

import static flashline.cli.simulation.BrokenPromise.unless;

import flashline.core.cycle.Cycle;
import flashline.core.cycle.CycleStart;
import flashline.core.cycle.Outcome;
import flashline.core.cycle.SecurityCode;
import flashline.core.job.JobState;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Holds the database against the ground truth, once a run is done. */
final class Audit {
  /** A socket never begins two cycles in the same microsecond. */
  private record Place(String station, int socket, Instant startedAt) {}

  private final SimulatedLine line;
  private final Desk desk;
  private final Tables tables;
  private final Map<Place, Cycle> records = new HashMap<>();

  /** The outcome of the last cycle that may have changed each chip. Only a pass leaves it good. */
  private final Map<Chip, Outcome> lastOutcomes = new HashMap<>();

  Audit(SimulatedLine line) {
    this.line = line;
    this.desk = line.database.stores().desk();
    this.tables = line.database.tables();
  }

  void run() {
    for (Cycle cycle : desk.cycles()) {
      Place place = new Place(cycle.station(), cycle.socket(), cycle.startedAt());
      unless(
          records.put(place, cycle) == null, "Promise 3: the cycle at %s has two records.", place);
    }
    line.chips.attempts().forEach(this::checkAttempt);
    unless(records.isEmpty(), "Promise 7: no cycle ran at %s.", records.keySet());
    tables.jobs.forEach(job -> checkQuantity(job.id));
    tables.releases.forEach(this::checkRelease);
  }

  private void checkAttempt(Attempt attempt) {
    CycleStart start = attempt.start;
    Cycle record = records.remove(new Place(start.station(), start.socket(), start.startedAt()));
    if (record == null) {
      unless(!attempt.written && !attempt.shown, "Promise 3: %s has no record.", attempt);
      return;
    }
    checkOutcome(attempt, record.outcome());
    checkFacts(attempt, record);
    if (attempt.written || record.outcome() == Outcome.ABORTED) {
      lastOutcomes.put(attempt.chip, record.outcome());
    }
  }

  /**
   * A verdict that was never shown may have been lost in a crash, and the cycle is then aborted.
   */
  private static void checkOutcome(Attempt attempt, Outcome recorded) {
    Outcome truth = attempt.verdict == null ? Outcome.ABORTED : attempt.verdict.outcome();
    unless(
        recorded != Outcome.PASS || truth == Outcome.PASS,
        "Promise 1: %s is recorded as good, and is not.",
        attempt);
    unless(
        recorded != Outcome.FAIL || truth == Outcome.FAIL,
        "Promise 2: %s is blamed for the equipment.",
        attempt);
    unless(
        recorded == truth || (recorded == Outcome.ABORTED && !attempt.shown),
        "Promise 3: %s ended as %s, and is recorded as %s.",
        attempt,
        truth,
        recorded);
  }

  /** A crash between the sync and the first write leaves a spent serial on an untouched chip. */
  private static void checkFacts(Attempt attempt, Cycle record) {
    boolean interrupted = record.outcome() == Outcome.ABORTED;
    unless(
        Objects.equals(record.serial(), attempt.serial) || (interrupted && !attempt.written),
        "Promise 4: %s holds serial %s, and its record says %s.",
        attempt,
        attempt.serial,
        record.serial());
    SecurityCode code =
        attempt.written || interrupted ? attempt.chip.identity().securityCode() : null;
    unless(
        Objects.equals(record.securityCode(), code)
            && record.simulated()
            && record.job() == attempt.chip.job(),
        "Promise 7: the record of %s is untrue: %s",
        attempt,
        record);
  }

  /** Only cycles that were released, and so may have run twice, excuse a difference. */
  private void checkQuantity(long id) {
    Desk.Progress job = desk.progress(id);
    long good =
        lastOutcomes.entrySet().stream()
            .filter(chip -> chip.getKey().job() == id && chip.getValue() == Outcome.PASS)
            .count();
    int released =
        tables.releases.stream()
            .filter(release -> release.job() == id)
            .mapToInt(Tables.Release::cycles)
            .sum();
    unless(
        job.passed() == good,
        "Promise 5: job %d counts %d good chips, and has %d.",
        id,
        job.passed(),
        good);
    boolean tooFew = job.state() == JobState.COMPLETED && good < job.quantity() - released;
    unless(
        !tooFew && good <= job.quantity() + released,
        "Promise 5: job %d made %d chips for a quantity of %d, with %d cycles released.",
        id,
        good,
        job.quantity(),
        released);
  }

  private void checkRelease(Tables.Release release) {
    unless(
        release.byPerson()
            || (line.releaseAfter != null && release.silence().compareTo(line.releaseAfter) >= 0),
        "Promise 5: a grant of %s was released after a silence of only %s.",
        release.station(),
        release.silence());
  }
}
