package flashline.cli.simulation;

import flashline.core.serial.Serial;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The serial table, for jobs that share one counter. */
final class ModelSerials {
  private static final class Row {
    final Serial serial;
    Tables.JobRow job;
    Tables.GrantRow grant;

    Row(Serial serial) {
      this.serial = serial;
    }

    boolean isTaken() {
      return grant != null || !job.state.hasEnded();
    }
  }

  private final NavigableMap<Long, Row> byNumber = new TreeMap<>();
  private final Map<String, Row> byText = new HashMap<>();

  void reserveFor(Tables.JobRow job) {
    reserveUntaken(job, lastNumber(Row::isTaken) + 1, job.quantity);
  }

  /** How many of the wanted serials a job can give, after its counter has added what it can. */
  int provide(Tables.JobRow job, int wanted) {
    int missing = wanted - freeRows(job, wanted).size();
    if (missing == 0) {
      return wanted;
    }
    int added = reserveUntaken(job, lastNumber(row -> row.job == job) + 1, missing);
    if (added == 0) {
      added = reserveUntaken(job, lastNumber(Row::isTaken) + 1, missing);
    }
    return wanted - missing + added;
  }

  List<Serial> assign(Tables.GrantRow grant) {
    List<Row> rows = freeRows(grant.job, grant.size);
    rows.forEach(row -> row.grant = grant);
    return rows.stream().map(row -> row.serial).toList();
  }

  void free(Tables.GrantRow grant, String text) {
    Row row = byText.get(text);
    if (row.grant == grant) {
      row.grant = null;
    }
  }

  boolean isGrantedToAnother(String text, Tables.StationRow station) {
    Tables.GrantRow grant = byText.get(text).grant;
    return grant != null && grant.holder != station;
  }

  private List<Row> freeRows(Tables.JobRow job, int most) {
    return byNumber.values().stream()
        .filter(row -> row.job == job && row.grant == null)
        .limit(most)
        .toList();
  }

  private long lastNumber(Predicate<Row> wanted) {
    return byNumber.descendingMap().entrySet().stream()
        .filter(entry -> wanted.test(entry.getValue()))
        .findFirst()
        .map(Map.Entry::getKey)
        .orElse(0L);
  }

  private int reserveUntaken(Tables.JobRow job, long first, int count) {
    int reserved = 0;
    for (long number = first; number < first + count; number++) {
      Row row = byNumber.computeIfAbsent(number, key -> new Row(Product.serial(key)));
      if (row.job == null || !row.isTaken()) {
        row.job = job;
        byText.put(row.serial.text(), row);
        reserved++;
      }
    }
    return reserved;
  }
}
