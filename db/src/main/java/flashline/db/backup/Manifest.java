package flashline.db.backup;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.util.List;

/**
 * What a backup holds.
 *
 * @param format of the file
 * @param schemaVersion of the tables in it
 */
public record Manifest(int format, String schemaVersion, Instant takenAt, List<Table> tables) {
  static final int FORMAT = 1;
  static final String ENTRY = "manifest.json";

  /** One table, whose rows are an entry of the archive in the text format of COPY. */
  public record Table(String name, List<String> columns, long rows) {
    String entry() {
      return name + ".copy";
    }

    /** The table and its columns, as COPY names them. */
    String target() {
      return quoted(name) + columns.stream().map(Table::quoted).collect(joining(", ", " (", ")"));
    }

    static String quoted(String identifier) {
      return '"' + identifier.replace("\"", "\"\"") + '"';
    }
  }

  /** How many cycles it holds. */
  public long cycles() {
    return tables.stream()
        .filter(table -> table.name().equals("cycle"))
        .mapToLong(Table::rows)
        .sum();
  }
}
