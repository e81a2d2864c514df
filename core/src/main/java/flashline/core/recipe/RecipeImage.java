package flashline.core.recipe;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import flashline.core.error.BadInputException;
import flashline.core.image.Placement;
import flashline.core.image.ReadOptions;
import flashline.core.image.Sha256;
import flashline.core.text.Excerpt;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A recipe's firmware file, and how it is read and placed.
 *
 * @param file its name; in a recipe file, its path from there
 * @param fileSha256 of the file as it is, not of the chip
 */
public record RecipeImage(String file, String fileSha256, ReadOptions read, Placement placement) {
  private static final Pattern FILE_NAME = Pattern.compile("[^\\p{Cc}\\p{Cs}]{1,1024}");

  public RecipeImage {
    if (!FILE_NAME.matcher(file).matches()) {
      throw new BadInputException(Excerpt.of(file) + " cannot be the name of an image file.");
    }
    fileSha256 = ExpectedChecksum.normalSha256(fileSha256);
  }

  /** The entry for a file that is at hand. */
  public static RecipeImage of(
      String file, byte[] fileBytes, ReadOptions read, Placement placement) {
    return new RecipeImage(file, Sha256.of(fileBytes), read, placement);
  }

  @JsonCreator
  static RecipeImage withDefaults(
      @JsonProperty("file") @Nullable String file,
      @JsonProperty("fileSha256") @Nullable String fileSha256,
      @JsonProperty("read") @Nullable ReadOptions read,
      @JsonProperty("placement") @Nullable Placement placement) {
    return new RecipeImage(
        Recipe.required("file", file),
        Recipe.required("fileSha256", fileSha256),
        requireNonNullElse(read, ReadOptions.DEFAULT),
        requireNonNullElse(placement, Placement.DEFAULT));
  }

  /** Refuses any file but the one that the recipe names. */
  void checkIsFile(byte[] fileBytes) {
    String found = Sha256.of(fileBytes);
    if (!found.equals(fileSha256)) {
      throw new BadInputException(
          "%s is not the recipe's file: its SHA-256 is %s, and the recipe's fileSha256 is %s."
              .formatted(file, found, fileSha256));
    }
  }
}
