package flashline.core.image;

import org.jspecify.annotations.Nullable;

/**
 * How to read a firmware file.
 *
 * @param format null to recognise it by content
 * @param acceptMissingEnd read a text file with no end record, though it may have been cut short
 */
public record ReadOptions(@Nullable ImageFormat format, boolean acceptMissingEnd) {
  public static final ReadOptions DEFAULT = new ReadOptions(null, false);
}
