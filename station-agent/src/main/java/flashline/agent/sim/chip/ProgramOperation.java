package flashline.agent.sim.chip;

import flashline.core.part.BusMode;
import flashline.core.part.BusWidth;
import flashline.core.part.Feature;
import flashline.core.part.TimeLimit;
import java.util.concurrent.TimeUnit;

/** The programming of one cell. One object serves every cell, so that a cell allocates nothing. */
final class ProgramOperation {
  private final Die die;
  private final CellArray cells;
  private final StatusRegister status;
  private final BusWidth width;
  private final TimeLimit limit;
  private final long typicalNanos;

  private boolean running;
  private boolean failing;
  private long endsAt;
  private int byteOffset;
  private int requested;

  /** What reaches the cell: the requested value, less the bits that cannot be programmed. */
  private int effective;

  ProgramOperation(Die die, BusMode mode, StatusRegister status) {
    this.die = die;
    this.status = status;
    cells = die.cells();
    width = mode.width();
    limit = mode.program();
    typicalNanos = limit.typical().toNanos();
  }

  void start(long now, int cellByteOffset, int value) {
    begin(now + typicalNanos, cellByteOffset, value, value);
    if (die.flaws().affectProgramming) {
      applyFlaws(now);
    }
    boolean zeroToOne = (value & ~cells.stored(cellByteOffset, width)) != 0;
    if (zeroToOne && !ignoresZeroToOne()) {
      fail(now, Defect.Symptom.ERROR);
    }
  }

  /** A program that is turned away looks busy for a moment, and changes nothing. */
  void pretend(long now, int cellByteOffset, int value) {
    long nanos = TimeUnit.MICROSECONDS.toNanos(die.part().timing().protectedProgramMicros());
    begin(now + nanos, cellByteOffset, value, width.allOnes());
  }

  /** Whether reads show this operation's status. Finishes the operation when its time is up. */
  boolean isActive(long now) {
    if (running && now >= endsAt) {
      cells.program(byteOffset, width, effective);
      running = failing;
    }
    return running;
  }

  boolean showsError(long now) {
    return running && failing && now >= endsAt;
  }

  int readStatus(long now) {
    int polling = ~requested & StatusRegister.DQ7;
    return status.readBusy(showsError(now) ? polling | StatusRegister.DQ5 : polling, false, endsAt);
  }

  /** Clears an error, or cuts the operation short with only some of its bits programmed. */
  void abort(long now) {
    if (isActive(now)) {
      cells.program(byteOffset, width, effective | die.flaws().random.nextInt());
      running = false;
    }
  }

  private void begin(long end, int cellByteOffset, int value, int effect) {
    running = true;
    failing = false;
    endsAt = end;
    byteOffset = cellByteOffset;
    requested = value;
    effective = effect;
  }

  private void applyFlaws(long now) {
    endsAt = now + die.flaws().programNanos(byteOffset, width, limit);
    for (Defect.NeverPrograms cell : die.flaws().neverProgram) {
      int stuck = Flaws.maskInCell(cell.byteOffset(), cell.mask(), byteOffset, width);
      if ((stuck & ~requested) != 0) {
        effective |= stuck;
        fail(now, cell.symptom());
      }
    }
    for (Defect.Disturbance disturbance : die.flaws().disturbances) {
      if (Flaws.maskInCell(disturbance.byteOffset(), 0xFF, byteOffset, width) != 0) {
        cells.program(disturbance.victimByteOffset(), BusWidth.X8, ~disturbance.mask());
      }
    }
  }

  private boolean ignoresZeroToOne() {
    return die.part().has(Feature.SILENT_ZERO_TO_ONE) && die.flaws().random.nextBoolean();
  }

  private void fail(long now, Defect.Symptom symptom) {
    if (symptom == Defect.Symptom.HANG) {
      endsAt = now + Flaws.FOREVER_NANOS;
    } else if (symptom == Defect.Symptom.ERROR && die.part().has(Feature.DQ5_ERROR)) {
      endsAt = now + limit.max().toNanos();
      failing = true;
    }
  }
}
