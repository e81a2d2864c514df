/** Jobs, and the recipe revisions that they run, as the API shows them. */
@NullMarked
package flashline.core.job;

import org.jspecify.annotations.NullMarked;
