package flashline.harness;

import flashline.agent.bus.Light;
import flashline.agent.sim.NoChip;
import flashline.agent.sim.chip.Pins;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.function.IntUnaryOperator;

/**
 * A board on a bench, as its operator and its host meet it. Closing or unplugging it throws if the
 * firmware broke a rule of the chip or of the circuit.
 */
public final class EmulatedBoard implements AutoCloseable {
  private final Board board;
  private final Cable cable;

  private EmulatedBoard(Firmware firmware, Adapter adapter, int port) throws IOException {
    board = new Board(firmware, adapter);
    cable = new Cable(board, port);
  }

  /** With an empty socket, on any free port of the loopback address. */
  public static EmulatedBoard plugIn(Firmware firmware, Adapter adapter) {
    return plugIn(firmware, adapter, 0);
  }

  /** In the place of one that was unplugged. */
  public static EmulatedBoard plugIn(Firmware firmware, Adapter adapter, int port) {
    try {
      return new EmulatedBoard(firmware, adapter, port);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public int port() {
    return cable.port();
  }

  public String socketSpec() {
    return "serprog:tcp=127.0.0.1:" + port();
  }

  /**
   * In place of any other. A chip keeps the time of its first board, so it cannot go to another.
   */
  public void insert(Pins chip) {
    board.seat(chip);
  }

  public void removeChip() {
    board.seat(new NoChip());
  }

  public void pressStart() {
    board.pressStart();
  }

  public Light light() {
    return board.light();
  }

  /** Whether the socket has its supply. If not, every line to it floats. */
  public boolean isPowered() {
    return board.isPowered();
  }

  /** The microcontroller's time. */
  public Duration time() {
    return board.time();
  }

  void pass(Duration time) {
    board.pass(time);
  }

  void disturbCable(IntUnaryOperator toBoard, IntUnaryOperator toHost) {
    cable.disturb(toBoard, toHost);
  }

  /** Pulls the cable out. */
  @Override
  public void close() {
    try {
      cable.pull();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("The board still runs", e);
    }
    board.close();
  }
}
