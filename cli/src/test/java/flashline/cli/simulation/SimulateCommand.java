package flashline.cli.simulation;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The command behind ops/simulate. */
@Command(
    name = "ops/simulate",
    sortOptions = false,
    description = "Runs a simulated line under faults from each seed, and checks the promises.")
public final class SimulateCommand implements Callable<Integer> {
  private static final int MOST_FAILURES = 20;
  private static final int SEEDS_PER_PROGRESS_LINE = 10_000;

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "How many seeds to run (default: 100000).")
  private int seeds = 100_000;

  @Option(names = "--from", paramLabel = "SEED", description = "The first seed (default: 1).")
  private long first = 1;

  @Option(
      names = "--replay",
      paramLabel = "SEED",
      description = "Run one seed, and print its trace.")
  private Long replay;

  @Option(
      names = "--postgres",
      description = "Hold each answer of the model against a real PostgreSQL.")
  private boolean postgres;

  @Option(names = "--help", usageHelp = true, description = "Show this help.")
  boolean help;

  @Spec private CommandSpec spec;

  private Totals totals = Totals.NONE;
  private int failures;

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new SimulateCommand()).execute(arguments));
  }

  @Override
  public Integer call() {
    if (seeds < 1) {
      throw new CommandLine.ParameterException(spec.commandLine(), "--seeds must be at least 1.");
    }
    if (replay != null) {
      check(replay, Trace.to(out()::println));
    } else {
      checkAll();
    }
    printTotals();
    return failures == 0 ? 0 : 1;
  }

  private void checkAll() {
    for (int done = 1; done <= seeds && failures < MOST_FAILURES; done++) {
      check(first + done - 1, Trace.NONE);
      if (done % SEEDS_PER_PROGRESS_LINE == 0) {
        out().printf("%,d seeds run%n", done);
      }
    }
  }

  private void check(long seed, Trace trace) {
    try {
      totals = totals.plus(run(seed, trace));
    } catch (BrokenPromise | RuntimeException failure) {
      failures++;
      out()
          .printf(
              "Seed %d: %s%n",
              seed, failure instanceof BrokenPromise ? failure.getMessage() : failure);
      if (replay != null) {
        failure.printStackTrace(out());
      }
    }
  }

  private Totals run(long seed, Trace trace) {
    if (!postgres) {
      return Simulation.run(seed, new Equipment(), trace);
    }
    try (PostgresMirror mirror = new PostgresMirror(new Equipment())) {
      return Simulation.run(seed, mirror, trace);
    }
  }

  private void printTotals() {
    totals.faults().forEach((fault, count) -> out().printf("%,12d  %s%n", count, fault.words()));
    out()
        .printf(
            "Simulated %,d minutes. Cycles: %,d, of which %,d were aborted and %,d began with no link. Grants released: %,d.%n",
            totals.simulated().toMinutes(),
            totals.cycles(),
            totals.aborted(),
            totals.unlinked(),
            totals.released());
    out()
        .printf(
            "Seeds that kept every promise: %,d. Seeds that failed: %d.%n",
            totals.runs(), failures);
  }

  private PrintWriter out() {
    return spec.commandLine().getOut();
  }
}
