package flashline.core.text;

import java.util.regex.Pattern;

/** A piece of a user's file, made fit to stand in a message. */
public final class Excerpt {
  private static final int MAX_LENGTH = 40;
  private static final Pattern INVISIBLE = Pattern.compile("[\\p{C}\\p{Zl}\\p{Zp}[\\p{Zs}&&[^ ]]]");

  private Excerpt() {}

  /** The text in quotes, shortened, with invisible characters spelled out. */
  public static String of(String text) {
    String shortened = text.length() > MAX_LENGTH ? text.substring(0, MAX_LENGTH) + "..." : text;
    String visible =
        INVISIBLE
            .matcher(shortened)
            .replaceAll(found -> "<U+%04X>".formatted(found.group().codePointAt(0)));
    return "'" + visible + "'";
  }
}
