package flashline.bench.load;

import flashline.core.protocol.Report;
import java.util.concurrent.atomic.AtomicLong;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.Recorder;

/** How many results have come this far, and how long after they were meant to be sent. */
final class Milestone {
  private final Recorder micros = new Recorder(3);
  private final AtomicLong results = new AtomicLong();

  void note(Report report, long dueNanos) {
    if (report instanceof Report.CycleEnded) {
      results.incrementAndGet();
      micros.recordValue((System.nanoTime() - dueNanos) / 1000);
    }
  }

  long results() {
    return results.get();
  }

  /** The latencies since the last call. */
  Histogram takeMicros() {
    return micros.getIntervalHistogram();
  }
}
