package flashline.server.api;

import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Keeps text as text in a spreadsheet, with a leading apostrophe where that is needed. */
final class SpreadsheetText {
  private static final String FORMULA = "[=+\\-@'\\s].*";
  private static final String NUMBER_DATE_OR_TIME = "[^\\p{L}]*(?:(?:e|am?|pm?)[^\\p{L}]*)?";
  private static final String MONTH_AND_NUMBER =
      "[^\\p{L}]*(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\\p{L}*[^\\p{L}]*";
  private static final Pattern WOULD_BE_CONVERTED =
      Pattern.compile(
          String.join("|", FORMULA, NUMBER_DATE_OR_TIME, MONTH_AND_NUMBER, "true|false"),
          Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

  private SpreadsheetText() {}

  static String of(@Nullable Object value) {
    String text = Objects.toString(value, "");
    return !text.isEmpty() && WOULD_BE_CONVERTED.matcher(text).matches() ? "'" + text : text;
  }
}
