package flashline.cli.keep;

import flashline.cli.terminal.ExitCode;
import flashline.cli.terminal.Output;
import flashline.cli.terminal.Table;
import flashline.core.journal.Journal;
import flashline.core.protocol.Received;
import flashline.core.thread.Teardown;
import flashline.db.record.Findings;
import flashline.db.sql.Database;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code flashline journal check}. */
@Command(
    name = "check",
    description = "Check that the database has every entry. If it has not, the exit code is 1.",
    footer = {"%nExample:", "  flashline journal check --data /var/lib/flashline"})
final class JournalCheck implements Callable<Integer> {
  private static final int BATCH_SIZE = 2000;
  private static final int MOST_NAMED = 20;

  @Mixin private DatabaseOptions options;
  @Mixin private Output output;

  private final Map<Findings.Finding, Long> counts = new EnumMap<>(Findings.Finding.class);
  private long unrecorded;

  private record Summary(
      long recorded, long waiting, long setAside, long missing, long different, boolean damaged) {}

  @Override
  public Integer call() {
    try (Teardown teardown = new Teardown()) {
      Journal.Reader<Received> reader = teardown.add(JournalCommand.scan(options.data()));
      Findings findings = new Findings(teardown.add(Database.openAsItIs(options.reach(teardown))));
      for (var batch = nextBatch(reader); !batch.isEmpty(); batch = nextBatch(reader)) {
        List<Findings.Finding> found = findings.of(batch);
        for (int index = 0; index < batch.size(); index++) {
          count(batch.get(index).value(), found.get(index));
        }
      }
      print(reader.sawDamage());
      return unrecorded == 0 && !reader.sawDamage() ? ExitCode.DONE : ExitCode.NO;
    }
  }

  private static List<Journal.Entry<Received>> nextBatch(Journal.Reader<Received> reader) {
    return Stream.generate(reader::next)
        .limit(BATCH_SIZE)
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow)
        .toList();
  }

  private void count(Received entry, Findings.Finding finding) {
    counts.merge(finding, 1L, Long::sum);
    if (finding != Findings.Finding.RECORDED && unrecorded++ < MOST_NAMED) {
      output.note(
          "Report %d of %s: %s."
              .formatted(entry.report().sequence(), entry.station(), finding.word()));
    }
  }

  private void print(boolean damaged) {
    Table table = new Table();
    Arrays.stream(Findings.Finding.values())
        .forEach(finding -> table.row(finding, countOf(finding)));
    table.row("damaged", damaged ? "yes" : "no");
    output.result(
        new Summary(
            countOf(Findings.Finding.RECORDED),
            countOf(Findings.Finding.WAITING),
            countOf(Findings.Finding.SET_ASIDE),
            countOf(Findings.Finding.MISSING),
            countOf(Findings.Finding.DIFFERENT),
            damaged),
        table::toString);
  }

  private long countOf(Findings.Finding finding) {
    return counts.getOrDefault(finding, 0L);
  }
}
