package flashline.cli.station;

import static java.util.stream.Collectors.joining;

import flashline.cli.terminal.Phrases;
import flashline.core.cycle.Cycle;
import flashline.core.cycle.Failure;
import flashline.core.cycle.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A line for each cycle. Sockets add them and never wait; one other thread takes them. */
final class CycleLines implements Consumer<Cycle> {
  private static final int MAX_WAITING = 10_000;

  private final BlockingQueue<Cycle> waiting = new LinkedBlockingQueue<>(MAX_WAITING);
  private final AtomicLong leftOut = new AtomicLong();
  private final AtomicLong passed = new AtomicLong();
  private final AtomicLong rejected = new AtomicLong();

  @Override
  public void accept(Cycle cycle) {
    (cycle.outcome() == Outcome.PASS ? passed : rejected).incrementAndGet();
    if (!waiting.offer(cycle)) {
      leftOut.incrementAndGet();
    }
  }

  /** The counts since the agent started. */
  String totals() {
    return "%d passed, %d rejected".formatted(passed.get(), rejected.get());
  }

  List<String> take() {
    List<Cycle> cycles = new ArrayList<>();
    waiting.drainTo(cycles);
    List<String> lines = new ArrayList<>(cycles.stream().map(CycleLines::line).toList());
    long missing = leftOut.getAndSet(0);
    if (missing > 0) {
      lines.add("%d more cycles are recorded and not shown.".formatted(missing));
    }
    return lines;
  }

  private static String line(Cycle cycle) {
    Failure failure = cycle.failure();
    return Stream.of(
            Phrases.time(cycle.endedAt()),
            "socket " + cycle.socket(),
            "job " + cycle.job(),
            Phrases.marked(cycle.outcome().word(), cycle.simulated()),
            cycle.securityCode(),
            cycle.serial(),
            failure == null ? null : failure.message())
        .filter(Objects::nonNull)
        .map(String::valueOf)
        .collect(joining("  "));
  }
}
