package flashline.core.part;

/**
 * A part's times, for its slowest speed grade. A time of 0 means that the part has no such wait.
 *
 * @param blockErase for one block; a list of blocks takes the sum
 * @param busCycleNanos the shortest read or write cycle, which is also the access time
 * @param writePulseNanos the shortest pulse on Write Enable
 * @param powerUpMicros from a stable supply to the first bus cycle
 * @param eraseWindowMicros how long after one block another may join an erase
 * @param eraseSuspendMicros the longest time from Erase Suspend until the erase has stopped
 * @param abortMicros the longest time that Read/Reset takes to clear an error or abort an erase
 * @param hardwareResetMicros the longest time from a low reset pin to read mode
 * @param protectedProgramMicros how long a program into a protected block appears to run
 * @param protectedEraseMicros how long an erase of only protected blocks appears to run
 */
public record Timing(
    TimeLimit blockErase,
    TimeLimit chipErase,
    int busCycleNanos,
    int writePulseNanos,
    int powerUpMicros,
    int eraseWindowMicros,
    int eraseSuspendMicros,
    int abortMicros,
    int hardwareResetMicros,
    int protectedProgramMicros,
    int protectedEraseMicros) {

  private static final int LONGEST_CYCLE_NANOS = 1000;
  private static final int LONGEST_WAIT_MICROS = 1_000_000;

  public Timing {
    Fields.present("blockErase", blockErase);
    Fields.present("chipErase", chipErase);
    Fields.within("busCycleNanos", busCycleNanos, 1, LONGEST_CYCLE_NANOS);
    Fields.within("writePulseNanos", writePulseNanos, 1, busCycleNanos);
    Fields.within("powerUpMicros", powerUpMicros, 0, LONGEST_WAIT_MICROS);
    Fields.within("eraseWindowMicros", eraseWindowMicros, 0, LONGEST_WAIT_MICROS);
    Fields.within("eraseSuspendMicros", eraseSuspendMicros, 0, LONGEST_WAIT_MICROS);
    Fields.within("abortMicros", abortMicros, 0, LONGEST_WAIT_MICROS);
    Fields.within("hardwareResetMicros", hardwareResetMicros, 0, LONGEST_WAIT_MICROS);
    Fields.within("protectedProgramMicros", protectedProgramMicros, 0, LONGEST_WAIT_MICROS);
    Fields.within("protectedEraseMicros", protectedEraseMicros, 0, LONGEST_WAIT_MICROS);
  }
}
