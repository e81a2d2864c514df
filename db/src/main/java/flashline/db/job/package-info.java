/** Recipes, jobs, and the grants and serials that are taken out of jobs. */
@NullMarked
package flashline.db.job;

import org.jspecify.annotations.NullMarked;
