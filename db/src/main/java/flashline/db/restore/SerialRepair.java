package flashline.db.restore;

import static java.util.Objects.requireNonNull;

import flashline.core.serial.SerialCounter;
import flashline.core.serial.SerialRule;
import flashline.db.sql.Rows;
import flashline.db.sql.Transaction;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Moves the counters past the serials that were given out after a backup, or may have been. */
final class SerialRepair {
  private static final int PAGE_SIZE = 10_000;

  /** Stands for the job and the grant of a serial that nobody may have. */
  private static final long NOBODY = 0;

  /** A place from which counting may have gone on: a counter's end, or an open job's. */
  private static final class Count {
    final String name;
    final SerialRule rule;
    final SerialCounter counter;
    final long lastAtBackup;
    long lastSeen;

    Count(String name, SerialRule rule, long lastAtBackup) {
      this.name = name;
      this.rule = rule;
      this.counter = requireNonNull(rule.counter());
      this.lastAtBackup = lastAtBackup;
      this.lastSeen = lastAtBackup;
    }

    /** Many one-off recipes differ only in where they once began. */
    Object likeness() {
      return List.of(name, lastAtBackup, counter.step(), rule.textOf(rule.lastNumber()));
    }
  }

  private record Numbered(String text, Count count, long number) {}

  private final Transaction transaction;

  SerialRepair(Transaction transaction) {
    this.transaction = transaction;
  }

  void repair(int skipped) {
    Map<Object, Count> distinct = new LinkedHashMap<>();
    Stream.concat(endsOfCounters().stream(), endsOfOpenJobs().stream())
        .forEach(count -> distinct.putIfAbsent(count.likeness(), count));
    List<Count> counts = List.copyOf(distinct.values());

    for (List<String> page = strays("");
        !page.isEmpty();
        page = strays(page.get(page.size() - 1))) {
      file(page.stream().flatMap(text -> numbered(text, counts).stream()).toList());
    }
    if (skipped > 0) {
      transaction.execute("UPDATE serial SET grant_id = ? WHERE grant_id IS NULL", NOBODY);
      counts.forEach(count -> withhold(count, skipped));
    }
  }

  private List<Count> endsOfCounters() {
    record Saved(@Nullable String recipe, SerialRule rule) {}
    return transaction
        .list(
            """
            SELECT DISTINCT name, recipe -> 'serial' AS rule
            FROM recipe_revision
            WHERE jsonb_typeof(recipe #> '{serial,counter}') = 'object'
            """,
            row -> new Saved(row.optionalText("name"), row.json("rule", SerialRule.class)))
        .stream()
        .map(saved -> endOfCounter(saved.recipe(), saved.rule()))
        .toList();
  }

  private Count endOfCounter(@Nullable String recipe, SerialRule rule) {
    SerialCounter counter = requireNonNull(rule.counter());
    String name = counter.nameIn(recipe);
    long last =
        transaction.one(
            "SELECT greatest(max(position), ?) AS last FROM serial WHERE counter = ?",
            row -> row.bigint("last"),
            counter.first() - counter.step(),
            name);
    return new Count(name, rule, last);
  }

  private List<Count> endsOfOpenJobs() {
    return transaction.list(
        """
        SELECT serial_counter, serial_rule, max(position) AS last
        FROM job
        JOIN serial ON serial.job_id = job.id AND serial.counter = job.serial_counter
        WHERE job.ended_at IS NULL OR job.ended_at >= (SELECT began_at FROM restore)
        GROUP BY job.id
        """,
        row ->
            new Count(
                row.text("serial_counter"),
                row.json("serial_rule", SerialRule.class),
                row.bigint("last")));
  }

  /** The next serials that reports have shown, and that belong to no known counter or list. */
  private List<String> strays(String after) {
    return transaction.list(
        """
        SELECT text
        FROM restore_serial
        LEFT JOIN serial USING (text)
        LEFT JOIN job ON job.id = serial.job_id
        WHERE text > ? AND serial.counter IS NULL
          AND (job.serial_rule IS NULL OR job.serial_counter IS NOT NULL)
        ORDER BY text
        LIMIT ?
        """,
        row -> row.text("text"),
        after,
        PAGE_SIZE);
  }

  /** Of several counts that can make a serial, it is from the nearest one below. */
  private static Optional<Numbered> numbered(String text, List<Count> counts) {
    return counts.stream()
        .flatMap(
            count ->
                count.counter.numberOf(text).stream()
                    .mapToObj(number -> new Numbered(text, count, number)))
        .filter(each -> each.number() > each.count().lastAtBackup)
        .filter(each -> each.number() <= each.count().rule.lastNumber())
        .max(Comparator.comparingLong(each -> each.count().lastAtBackup));
  }

  private void file(List<Numbered> serials) {
    serials.forEach(each -> each.count().lastSeen = Math.max(each.count().lastSeen, each.number()));
    Rows<Numbered> rows = rowsOf(serials);
    transaction.execute(
        rows.as("found")
            + """
            UPDATE serial SET counter = found.counter, position = found.position
            FROM found
            WHERE serial.text = found.text
            """,
        rows.parametersAnd());
  }

  private void withhold(Count count, int skipped) {
    long step = count.counter.step();
    long room = (count.rule.lastNumber() - count.lastAtBackup) / step;
    long steps = Math.min(room, (count.lastSeen - count.lastAtBackup) / step + skipped);
    for (long done = 0; done < steps; done += PAGE_SIZE) {
      withhold(
          LongStream.rangeClosed(done + 1, Math.min(steps, done + PAGE_SIZE))
              .map(index -> count.lastAtBackup + index * step)
              .mapToObj(number -> new Numbered(count.rule.textOf(number), count, number))
              .toList());
    }
  }

  private void withhold(List<Numbered> serials) {
    Rows<Numbered> rows = rowsOf(serials);
    transaction.execute(
        rows.as("skipped")
            + """
            INSERT INTO serial (text, counter, position, job_id, grant_id)
            SELECT text, counter, position, ?, ? FROM skipped
            ON CONFLICT DO NOTHING
            """,
        rows.parametersAnd(NOBODY, NOBODY));
  }

  private static Rows<Numbered> rowsOf(List<Numbered> serials) {
    return Rows.of(serials)
        .text("text", Numbered::text)
        .text("counter", each -> each.count().name)
        .bigint("position", Numbered::number);
  }
}
