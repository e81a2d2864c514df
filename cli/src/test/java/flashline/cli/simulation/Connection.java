package flashline.cli.simulation;

import flashline.core.protocol.FromStation;
import flashline.core.protocol.ToStation;
import java.time.Duration;
import java.util.function.Consumer;

/**
 * The network under one link. It is worse than TCP: it may lose or repeat a single message. Such a
 * connection is reset some seconds later, since the protocol counts on a stream to make progress.
 */
final class Connection {
  final Pipe<FromStation> toCoordinator;
  final Pipe<ToStation> toStation;
  private final World world;
  private boolean garbled;
  private boolean dead;

  Connection(World world, String station, String coordinator) {
    this.world = world;
    toCoordinator = new Pipe<>(station, coordinator);
    toStation = new Pipe<>(coordinator, station);
  }

  /** Whether it has lost or repeated a message. */
  boolean isGarbled() {
    return garbled;
  }

  /** What is on its way is lost, and both ends are told. */
  void reset() {
    goDark();
    world.time.after(world.dice.millis(0, 50), toCoordinator::tellOfEnd);
    world.time.after(world.dice.millis(0, 50), toStation::tellOfEnd);
  }

  /** Nothing more arrives, and nobody is told. */
  void goDark() {
    dead = true;
  }

  private void garble() {
    garbled = true;
    world.time.after(world.dice.millis(100, 10_000), this::reset);
  }

  /** One direction. Messages arrive in order. */
  final class Pipe<T> {
    private final String from;
    private final String to;
    private Consumer<T> onMessage;
    private Runnable onEnd;
    private long busyUntilNanos;
    private boolean closed;

    private Pipe(String from, String to) {
      this.from = from;
      this.to = to;
    }

    void listen(Life receiver, Consumer<T> messages, Runnable end) {
      onMessage = message -> receiver.run(() -> messages.accept(message));
      onEnd = () -> receiver.run(end);
    }

    void send(T message) {
      if (closed) {
        return;
      }
      world.note(from, "to", to, "-", message);
      if (world.strikes(Fault.MESSAGE_LOST, 150, from)) {
        garble();
        return;
      }
      carry(() -> onMessage.accept(message));
      if (world.strikes(Fault.MESSAGE_REPEATED, 150, from)) {
        garble();
        world.time.after(world.dice.millis(0, 2_000), () -> carry(() -> onMessage.accept(message)));
      }
    }

    /** The other end is told after the last message. */
    void close() {
      closed = true;
      carry(this::tellOfEnd);
    }

    private void tellOfEnd() {
      onEnd.run();
    }

    private void carry(Runnable arrival) {
      Duration delay =
          world.dice.millis(0, world.strikes(Fault.MESSAGE_DELAYED, 60, from) ? 10_000 : 10);
      busyUntilNanos = Math.max(busyUntilNanos, world.time.nanos() + delay.toNanos());
      world.time.at(
          busyUntilNanos,
          () -> {
            if (!dead) {
              arrival.run();
            }
          });
    }
  }
}
