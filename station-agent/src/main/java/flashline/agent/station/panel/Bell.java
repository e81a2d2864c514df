package flashline.agent.station.panel;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Wakes the threads that have asked for it. Any thread may ring. */
public final class Bell {
  private final List<Runnable> sleepers = new CopyOnWriteArrayList<>();

  /** The action must not block. */
  public void wakes(Runnable sleeper) {
    sleepers.add(sleeper);
  }

  public void ring() {
    sleepers.forEach(Runnable::run);
  }
}
