package flashline.core.job;

import flashline.core.image.ImageInfo;
import flashline.core.recipe.CycleSettings;
import flashline.core.recipe.PreparedRecipe;
import flashline.core.recipe.Recipe;
import java.util.List;

/**
 * What a recipe makes of a chip: its image in place, with the checksums that people compare.
 *
 * @param warnings what is allowed but may not be meant
 */
public record Preview(
    Recipe recipe, CycleSettings settings, ImageInfo image, List<String> warnings) {
  public static Preview of(PreparedRecipe prepared) {
    return new Preview(
        prepared.recipe(), prepared.settings(), prepared.imageInfo(), prepared.warnings());
  }
}
