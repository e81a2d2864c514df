package flashline.agent.sim.serprog;

import flashline.agent.bus.Bus;
import flashline.agent.sim.SimulatedSocket;
import flashline.agent.sim.Speed;
import flashline.core.part.BusWidth;
import flashline.core.part.Part;
import flashline.core.part.SocketCapabilities;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The socket behind a server. A plain host cannot switch the supply, so its first cycle does. */
final class ServedSocket {
  /** A host that is away for longer has let every operation end, so more would change nothing. */
  private static final long LONGEST_IDLE_NANOS = Duration.ofDays(1).toNanos();

  private final SimulatedSocket socket;
  private final Part part;
  private @Nullable Bus bus;
  private BusWidth width = BusWidth.X8;

  ServedSocket(SimulatedSocket socket, Part part) {
    this.socket = socket;
    this.part = part;
  }

  SocketCapabilities capabilities() {
    return socket.capabilities();
  }

  BusWidth width() {
    return width;
  }

  Bus bus() {
    return bus == null ? powerUp(BusWidth.X8) : bus;
  }

  Bus powerUp(BusWidth newWidth) {
    powerDown();
    width = newWidth;
    bus = socket.powerUp(part, width);
    return bus;
  }

  void powerDown() {
    if (bus != null) {
      bus.close();
      bus = null;
    }
  }

  /** The chip goes on working while the host thinks. */
  void idle(long wallNanos) {
    if (bus != null) {
      Speed speed = socket.speed();
      double nanos = speed.isMax() ? wallNanos : wallNanos * speed.factor();
      bus.delay(Math.min((long) nanos, LONGEST_IDLE_NANOS));
    }
  }
}
