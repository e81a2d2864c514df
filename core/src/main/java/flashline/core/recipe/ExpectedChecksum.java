package flashline.core.recipe;

import flashline.core.error.BadInputException;
import flashline.core.image.ImageInfo;
import flashline.core.json.HexLong;
import flashline.core.text.Excerpt;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the whole chip must add up to before its serial goes in. Each one given is checked. */
public record ExpectedChecksum(
    @Nullable String sha256, @HexLong @Nullable Long crc32, @HexLong @Nullable Long byteSum) {

  private static final Pattern SHA_256 = Pattern.compile("\\p{XDigit}{64}");

  public ExpectedChecksum {
    if (sha256 == null && crc32 == null && byteSum == null) {
      throw new BadInputException("An expected checksum needs sha256, crc32 or byteSum.");
    }
    sha256 = sha256 == null ? null : normalSha256(sha256);
  }

  static String normalSha256(String text) {
    if (!SHA_256.matcher(text).matches()) {
      throw new BadInputException(Excerpt.of(text) + " is not a SHA-256 of 64 hex digits.");
    }
    return text.toLowerCase(Locale.ROOT);
  }

  void check(ImageInfo chip) {
    compare("SHA-256", sha256, chip.sha256());
    compare("CRC-32", spelled(crc32), chip.crc32());
    compare("byte sum", spelled(byteSum), chip.byteSum());
  }

  private static @Nullable String spelled(@Nullable Long sum) {
    return sum == null ? null : "0x%08X".formatted(sum);
  }

  private static void compare(String kind, @Nullable String expected, @Nullable String found) {
    if (expected != null && !expected.equals(found)) {
      throw new BadInputException(
          "The recipe expects the %s %s, and the whole chip would have %s."
                  .formatted(kind, expected, found)
              + " Check the image file, its placement and the fill.");
    }
  }
}
