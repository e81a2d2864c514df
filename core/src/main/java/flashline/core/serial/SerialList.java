package flashline.core.serial;

import flashline.core.error.BadInputException;
import flashline.core.serial.CsvRows.Row;
import flashline.core.text.TextDecoder;
import flashline.core.text.UserFile;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads serials from a text file or a spreadsheet's export, exactly as they are written there. */
public final class SerialList {
  public static final int MAX_FILE_BYTES = 16 * 1024 * 1024;
  public static final int MAX_SERIALS = 500_000;

  /** How .xlsx and .ods files begin, and how .xls files do. */
  private static final Pattern WORKBOOK = Pattern.compile("504b0304|d0cf11e0");

  private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub)?(totals?|sum|summe):?");

  private final String fileName;
  private final SerialColumn column;
  private final SerialCells cells;
  private final Map<String, Long> lineBySerial = new LinkedHashMap<>();
  private final boolean mayRepeat;
  private boolean sawTitle;

  private SerialList(String fileName, SerialColumn column, List<Row> head, boolean mayRepeat) {
    this.fileName = fileName;
    this.mayRepeat = mayRepeat;
    this.column = column;
    this.cells =
        new SerialCells(
            head.stream()
                .filter(this::isBelowHeading)
                .map(row -> row.cell(column.index()))
                .toList());
  }

  /**
   * The serials in the order of the file: at least one, and no two alike.
   *
   * @param column a heading, or a number counted from 1; null to find the column
   */
  public static List<String> read(String fileName, byte[] bytes, @Nullable String column) {
    return read(fileName, bytes, column, false);
  }

  /** As {@link #read}, for chips to be looked up. One that is named twice is kept once. */
  public static List<String> readLookups(String fileName, byte[] bytes, @Nullable String column) {
    return read(fileName, bytes, column, true);
  }

  private static List<String> read(
      String fileName, byte[] bytes, @Nullable String column, boolean mayRepeat) {
    UserFile.checkSize(fileName, bytes.length, MAX_FILE_BYTES);
    if (WORKBOOK.matcher(HexFormat.of().formatHex(Arrays.copyOf(bytes, 4))).matches()) {
      throw new BadInputException(fileName + " is a workbook. Save the sheet as CSV.");
    }
    CsvRows rows = new CsvRows(fileName, TextDecoder.decode(bytes));
    List<Row> head = rows.head();
    List<String> serials =
        head.isEmpty()
            ? List.of()
            : new SerialList(fileName, SerialColumn.find(fileName, head, column), head, mayRepeat)
                .from(rows);
    if (serials.isEmpty()) {
      throw new BadInputException(fileName + " has no serials.");
    }
    return serials;
  }

  private List<String> from(CsvRows rows) {
    rows.forEach(
        row -> {
          try {
            read(row);
          } catch (BadInputException e) {
            throw new BadInputException(
                "%s line %d: %s".formatted(fileName, row.line(), e.getMessage()), e);
          }
        });
    return List.copyOf(lineBySerial.keySet());
  }

  private void read(Row row) {
    if (!isBelowHeading(row)) {
      return;
    }
    String cell = row.cell(column.index());
    if (lineBySerial.isEmpty() && isTitle(cell)) {
      sawTitle = true;
      return;
    }
    if (row.cells().stream().anyMatch(other -> TOTAL.matcher(other).matches())) {
      throw new BadInputException("the row is a total, not a serial. Remove it.");
    }
    if (row.filledColumns().stream().anyMatch(filled -> filled >= column.width())) {
      throw new BadInputException(
          "the row has more cells than the list has columns. Put quotes around a value that has"
              + " the separator in it.");
    }
    add(cells.serialIn(cell), row.line());
  }

  /** Below a heading that was recognised, a row that is no serial is a mistake and not a title. */
  private boolean isTitle(String cell) {
    return column.heading() == null
        && (cell.isEmpty() || cells.isRemark(cell))
        && !(sawTitle && cells.hidesSerial(cell));
  }

  /** Joined files repeat their heading. */
  private boolean isBelowHeading(Row row) {
    Row heading = column.heading();
    return heading == null || (row.line() > heading.line() && !row.cells().equals(heading.cells()));
  }

  private void add(String serial, long line) {
    Long earlier = lineBySerial.putIfAbsent(serial, line);
    if (earlier != null && !mayRepeat) {
      throw new BadInputException(
          "the serial '%s' is a duplicate: it is on lines %d and %d."
              .formatted(serial, earlier, line));
    }
    if (lineBySerial.size() > MAX_SERIALS) {
      throw new BadInputException("a list holds at most %d serials.".formatted(MAX_SERIALS));
    }
  }
}
