package flashline.cli.simulation;

import flashline.core.cycle.ChipIdentity;
import flashline.core.cycle.CycleStart;
import flashline.core.cycle.Outcome;
import flashline.core.cycle.SecurityCode;
import flashline.core.part.Signature;
import flashline.core.protocol.Grant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The ground truth: every chip, and all that was done to it. No crash touches it. */
final class Chips {
  private static final Signature SIGNATURE = new Signature(0x20, 0xAD);

  private final World world;
  private final List<Attempt> attempts = new ArrayList<>();
  private final Map<String, Chip> bySerial = new HashMap<>();
  private final List<Attempt> passBin = new ArrayList<>();
  private int made;

  Chips(World world) {
    this.world = world;
  }

  /** A new chip, or now and then one with a security code that this station has already passed. */
  Chip next(String station, Grant grant) {
    boolean coded = Product.hasSecurityCode(grant.settings());
    if (coded && !passBin.isEmpty() && world.dice.oneIn(6)) {
      Attempt passed = world.dice.pick(passBin);
      if (passed.chip.job() == grant.job() && station.equals(passed.start.station())) {
        passBin.remove(passed);
        return passed.chip;
      }
    }
    made++;
    return new Chip(
        made, grant.job(), new ChipIdentity(SIGNATURE, coded ? new SecurityCode(made) : null));
  }

  Attempt attempt(Chip chip, CycleStart start, boolean linked) {
    Attempt attempt = new Attempt(chip, start, world.time.nanos(), linked);
    attempts.add(attempt);
    return attempt;
  }

  void write(Attempt attempt, String serial) {
    attempt.written = true;
    attempt.serial = serial;
    Chip other = serial == null ? null : bySerial.put(serial, attempt.chip);
    BrokenPromise.unless(
        other == null, "Promise 4: serial %s was written to %s and to %s.", serial, other, attempt);
  }

  void show(Attempt attempt) {
    attempt.shown = true;
    if (attempt.verdict.outcome() == Outcome.PASS) {
      passBin.add(attempt);
    }
  }

  /** In the order in which they began. */
  List<Attempt> attempts() {
    return attempts;
  }
}
