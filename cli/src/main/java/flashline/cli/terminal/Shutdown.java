package flashline.cli.terminal;

import flashline.core.thread.Teardown;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Stops a service in good order on Ctrl-C or SIGTERM, or when its command ends by itself. */
public final class Shutdown implements AutoCloseable {
  private final Teardown teardown = new Teardown();
  private final CountDownLatch signalled = new CountDownLatch(1);
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread hook = new Thread(this::waitForCommand, "shutdown");

  private Shutdown() {}

  /** From now on a signal lets the command run to its {@link #close} before the process ends. */
  public static Shutdown watch() {
    Shutdown shutdown = new Shutdown();
    Runtime.getRuntime().addShutdownHook(shutdown.hook);
    return shutdown;
  }

  /** Parts are stopped in the opposite order. */
  public <T extends AutoCloseable> T add(T part) {
    return teardown.add(part);
  }

  /** Waits for a signal, for at most this long, and returns whether one has come. */
  public boolean awaitSignal(Duration time) {
    try {
      return signalled.await(time.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return true;
    }
  }

  public void awaitSignal() {
    awaitSignal(Duration.ofMillis(Long.MAX_VALUE));
  }

  private void waitForCommand() {
    signalled.countDown();
    try {
      closed.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    teardown.close();
    closed.countDown();
  }
}
