package flashline.cli.line;

import static java.util.Objects.requireNonNullElse;

import flashline.cli.terminal.Phrases;
import flashline.cli.terminal.Table;
import flashline.core.trace.FailureCount;
import flashline.core.trace.StepTime;
import flashline.core.trace.Yield;
import flashline.core.trace.YieldReport;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Yield, for people. */
public final class YieldText {
  private YieldText() {}

  public static Table of(YieldReport report) {
    Table table =
        new Table(
            "",
            "CHIPS",
            "FIRST-PASS YIELD",
            "FINAL YIELD",
            "PER HOUR",
            "PASS",
            "FAIL",
            "FAULT",
            "ABORTED");
    for (YieldReport.Group group : report.groups()) {
      addRow(table, requireNonNullElse(group.name(), "(none)"), group.figures());
    }
    addRow(table, "All", report.total());
    return table;
  }

  static Table failures(List<FailureCount> counts) {
    Table table = new Table("CODE", "OUTCOME", "CYCLES", "WHAT TO DO");
    counts.forEach(
        count -> table.row(count.code(), count.outcome(), count.cycles(), count.remedy()));
    return table;
  }

  static Table stepTimes(List<StepTime> times) {
    Table table = new Table("STEP", "CYCLES", "MEDIAN", "90%", "99%");
    for (StepTime time : times) {
      table.row(
          time.step(),
          time.cycles(),
          Phrases.millis(time.p50Micros()),
          Phrases.millis(time.p90Micros()),
          Phrases.millis(time.p99Micros()));
    }
    return table;
  }

  private static void addRow(Table table, String name, Yield figures) {
    table.row(
        Phrases.marked(name, figures.simulated()),
        figures.chips(),
        percent(figures.firstPassYield()),
        percent(figures.finalYield()),
        figures.chipsPerHour() == null ? null : Math.round(figures.chipsPerHour()),
        figures.passed(),
        figures.failed(),
        figures.faults(),
        figures.aborted());
  }

  private static @Nullable String percent(@Nullable Double share) {
    return share == null ? null : String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }
}
