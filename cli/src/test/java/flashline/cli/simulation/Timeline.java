package flashline.cli.simulation;

import java.time.Duration;
import java.util.PriorityQueue;
import java.util.Queue;

/** True time, and everything that is going to happen. Nothing else in a run orders its events. */
final class Timeline {
  private record Event(long nanos, long order, Runnable action) implements Comparable<Event> {
    @Override
    public int compareTo(Event other) {
      return nanos != other.nanos
          ? Long.compare(nanos, other.nanos)
          : Long.compare(order, other.order);
    }
  }

  private final Queue<Event> events = new PriorityQueue<>();
  private long nanos;
  private long scheduled;
  private int depth;

  long nanos() {
    return nanos;
  }

  void after(Duration delay, Runnable action) {
    at(nanos + delay.toNanos(), action);
  }

  void at(long dueNanos, Runnable action) {
    events.add(new Event(dueNanos, scheduled++, action));
  }

  /**
   * An event may call this too. It then stands still, like a blocked thread, while others go on.
   */
  void runFor(Duration time) {
    long end = nanos + time.toNanos();
    depth++;
    while (!events.isEmpty() && events.element().nanos() <= end) {
      Event event = events.remove();
      nanos = Math.max(nanos, event.nanos());
      event.action().run();
    }
    depth--;
    nanos = Math.max(nanos, end);
  }

  /** How many events are standing still. */
  int blocked() {
    return depth - 1;
  }
}
