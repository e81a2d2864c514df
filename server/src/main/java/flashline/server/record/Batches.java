package flashline.server.record;

import flashline.core.journal.Journal;
import flashline.core.protocol.Received;
import flashline.core.thread.Futures;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * A journal in batches. A full batch means that more are waiting, so the next is read on another
 * thread while the database works on this one.
 */
final class Batches implements AutoCloseable {
  private static final int LARGEST = 10_000;

  private final Journal.Reader<Received> reader;
  private final ExecutorService readAhead =
      Executors.newSingleThreadExecutor(task -> new Thread(task, "journal reader"));
  private final List<Journal.Entry<Received>> next = new ArrayList<>();
  private CompletableFuture<Void> reading = CompletableFuture.completedFuture(null);

  Batches(Journal.Reader<Received> reader) {
    this.reader = reader;
  }

  static boolean isFull(List<?> batch) {
    return batch.size() == LARGEST;
  }

  /** The entries after the last batch. One that is not full reaches the journal's end. */
  List<Journal.Entry<Received>> take() {
    awaitReading();
    fill();
    List<Journal.Entry<Received>> batch = List.copyOf(next);
    next.clear();
    if (isFull(batch)) {
      reading = CompletableFuture.runAsync(this::fill, readAhead);
    }
    return batch;
  }

  private void awaitReading() {
    try {
      Futures.await(reading);
    } finally {
      reading = CompletableFuture.completedFuture(null);
    }
  }

  private void fill() {
    while (!isFull(next)) {
      Optional<Journal.Entry<Received>> entry = reader.next();
      if (entry.isEmpty()) {
        return;
      }
      next.add(entry.get());
    }
  }

  @Override
  public void close() {
    try (reader) {
      awaitReading();
    } finally {
      readAhead.shutdown();
    }
  }
}
