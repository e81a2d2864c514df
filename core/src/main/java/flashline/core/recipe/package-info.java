/** What to make of a chip: recipes, their files, and their checks against a part and an image. */
@NullMarked
package flashline.core.recipe;

import org.jspecify.annotations.NullMarked;
