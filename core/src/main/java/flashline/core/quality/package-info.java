/** What the quality rules look at, remember and decide. */
@NullMarked
package flashline.core.quality;

import org.jspecify.annotations.NullMarked;
