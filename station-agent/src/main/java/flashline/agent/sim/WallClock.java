package flashline.agent.sim;

import java.util.concurrent.locks.LockSupport;

/** Real time, apart so that a test can stand in for it. */
interface WallClock {
  WallClock SYSTEM =
      new WallClock() {
        @Override
        public long nanoTime() {
          return System.nanoTime();
        }

        @Override
        public void sleepUntil(long nanoTime) {
          while (nanoTime - nanoTime() > 0 && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(nanoTime - nanoTime());
          }
        }
      };

  long nanoTime();

  /** Returns early, with the flag still set, if the thread is interrupted. */
  void sleepUntil(long nanoTime);
}
