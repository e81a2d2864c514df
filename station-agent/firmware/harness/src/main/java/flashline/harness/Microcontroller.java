package flashline.harness;

import java.nio.file.Path;
import java.time.Duration;

/** An ATmega2560 at 16 MHz in simavr. Times are nanoseconds since it was powered. */
final class Microcontroller implements AutoCloseable {
  private static final long NANOS_PER_TWO_CYCLES = 125;
  private static final long CRASHED = -1;
  private static final long OVERRUN = -2;

  /** A pin is latched half a cycle before the instruction that reads it. */
  private static final long SYNCHRONIZER_NANOS = 32;

  static {
    Path products = Toolchain.make(Toolchain.firmwareSources(), "harness");
    System.load(products.resolve("libharness.so").toString());
  }

  /** What the ports are connected to. */
  interface Ports {
    void written(long now, int port, int directions, int levels);

    int read(long now, int port);
  }

  private final Ports ports;
  private final long handle;
  private long cycle;

  Microcontroller(Path elfFile, Ports ports) {
    this.ports = ports;
    // The ELF library keeps state of its own.
    synchronized (Microcontroller.class) {
      handle = create(elfFile.toString());
    }
    if (handle == 0) {
      throw new IllegalStateException("simavr cannot load " + elfFile);
    }
  }

  long now() {
    return nanos(cycle);
  }

  /** Puts bytes on the UART's wire, behind any that are on it, and no sooner than this. */
  void send(byte[] bytes, Duration delay) {
    send(handle, bytes, cycle + cycles(delay));
  }

  byte[] takeOutput() {
    return takeOutput(handle);
  }

  void run(Duration time) {
    advance(cycle + cycles(time), false);
  }

  /** Runs for this long at most. Returns false if it sleeps sooner, with no input on its way. */
  boolean runWhileBusy(Duration time) {
    long end = cycle + cycles(time);
    advance(end, true);
    return cycle >= end;
  }

  @Override
  public void close() {
    destroy(handle);
  }

  private void advance(long end, boolean stopWhenWaiting) {
    long reached = run(handle, end, stopWhenWaiting);
    if (reached == CRASHED) {
      throw new Breach("The firmware crashed.");
    }
    if (reached == OVERRUN) {
      throw new Breach("The UART lost a byte, because the firmware polled it too seldom.");
    }
    cycle = reached;
  }

  private static long cycles(Duration time) {
    return time.toNanos() * 2 / NANOS_PER_TWO_CYCLES;
  }

  private static long nanos(long cycles) {
    return cycles * NANOS_PER_TWO_CYCLES / 2;
  }

  /** Called by the library. */
  void portWritten(long atCycle, int port, int directions, int levels) {
    ports.written(nanos(atCycle), port, directions, levels);
  }

  /** Called by the library. */
  int readPort(long atCycle, int port) {
    return ports.read(nanos(atCycle) - SYNCHRONIZER_NANOS, port);
  }

  private static native long create(String elfFile);

  private static native void send(long handle, byte[] bytes, long earliestCycle);

  private static native byte[] takeOutput(long handle);

  private native long run(long handle, long endCycle, boolean stopWhenWaiting);

  private static native void destroy(long handle);
}
