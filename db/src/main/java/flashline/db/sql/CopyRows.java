package flashline.db.sql;

import flashline.core.json.UtcTime;
import flashline.core.json.Word;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Rows in the text format of PostgreSQL's COPY. */
public final class CopyRows {
  private final StringBuilder text = new StringBuilder();
  private boolean atStartOfRow = true;

  /** Adds values to the present row. */
  public CopyRows add(@Nullable Object... values) {
    for (Object value : values) {
      text.append(atStartOfRow ? "" : "\t");
      atStartOfRow = false;
      append(value);
    }
    return this;
  }

  public void endRow() {
    text.append('\n');
    atStartOfRow = true;
  }

  private void append(@Nullable Object value) {
    if (value == null) {
      text.append("\\N");
    } else if (value instanceof Number number) {
      text.append(number);
    } else if (value instanceof Instant time) {
      text.append(UtcTime.format(time));
    } else {
      appendEscaped(value instanceof Word word ? word.word() : value.toString());
    }
  }

  private void appendEscaped(String value) {
    for (int index = 0; index < value.length(); index++) {
      char character = value.charAt(index);
      switch (character) {
        case '\\' -> text.append("\\\\");
        case '\t' -> text.append("\\t");
        case '\n' -> text.append("\\n");
        case '\r' -> text.append("\\r");
        default -> text.append(character);
      }
    }
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
