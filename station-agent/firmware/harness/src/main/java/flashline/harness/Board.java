package flashline.harness;

import flashline.agent.bus.Light;
import flashline.agent.sim.chip.Pins;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A Mega 2560 with its firmware and its circuit, from plugging in to pulling out. Its time passes
 * only inside these methods. After a {@link Breach} it runs no more, and closing it throws.
 */
final class Board implements AutoCloseable {
  /** What a turn between host and board costs on full-speed USB. */
  private static final Duration USB_LATENCY = Duration.ofMillis(1);

  private static final Duration SLICE = Duration.ofMillis(1);
  private static final Duration START_UP = Duration.ofMillis(10);
  private static final Duration PRESS = Duration.ofMillis(100);

  private final Circuit circuit;
  private final Microcontroller microcontroller;
  private @Nullable Breach breach;
  private boolean closed;

  Board(Firmware firmware, Adapter adapter) {
    circuit = new Circuit(firmware, adapter);
    microcontroller = new Microcontroller(firmware.elfFile(), circuit);
    microcontroller.run(START_UP);
  }

  synchronized void send(byte[] bytes) {
    requirePluggedIn();
    microcontroller.send(bytes, USB_LATENCY);
  }

  synchronized byte[] takeOutput() {
    requirePluggedIn();
    return microcontroller.takeOutput();
  }

  /** Runs for a moment, and says whether there is more to do. */
  synchronized boolean work() {
    return guarded(() -> microcontroller.runWhileBusy(SLICE));
  }

  synchronized void pass(Duration time) {
    guarded(
        () -> {
          microcontroller.run(time);
          return true;
        });
  }

  synchronized void seat(Pins chip) {
    circuit.seat(microcontroller.now(), chip);
  }

  synchronized void pressStart() {
    circuit.setButton(true);
    pass(PRESS);
    circuit.setButton(false);
    pass(PRESS);
  }

  synchronized Light light() {
    return circuit.light();
  }

  synchronized boolean isPowered() {
    return circuit.isPowered();
  }

  synchronized Duration time() {
    return Duration.ofNanos(microcontroller.now());
  }

  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    circuit.cutPower(microcontroller.now());
    microcontroller.close();
    throwAnyBreach();
  }

  private boolean guarded(BooleanSupplier running) {
    requirePluggedIn();
    throwAnyBreach();
    try {
      return running.getAsBoolean();
    } catch (Breach e) {
      breach = e;
      throw e;
    }
  }

  /** The emulator's memory is gone once it is closed. */
  private void requirePluggedIn() {
    if (closed) {
      throw new IllegalStateException("The board is unplugged.");
    }
  }

  private void throwAnyBreach() {
    if (breach != null) {
      throw new Breach(String.valueOf(breach.getMessage()));
    }
  }
}
