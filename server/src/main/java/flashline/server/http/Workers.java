package flashline.server.http;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.WorkerExecutor;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** The threads that may block. Downloads have their own, so a slow one holds up no request. */
final class Workers {
  private static final int ANSWERING_THREADS = 8;
  private static final int STREAMING_THREADS = 4;

  private final WorkerExecutor answering;
  private final WorkerExecutor streaming;

  Workers(Vertx vertx) {
    answering = vertx.createSharedWorkerExecutor("request", ANSWERING_THREADS, 5, TimeUnit.MINUTES);
    streaming = vertx.createSharedWorkerExecutor("download", STREAMING_THREADS, 1, TimeUnit.DAYS);
  }

  <T> Future<T> answer(Callable<T> work) {
    return answering.executeBlocking(work, false);
  }

  <T> Future<T> stream(Callable<T> work) {
    return streaming.executeBlocking(work, false);
  }
}
