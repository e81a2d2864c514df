/** Who is asking, and what they may do. */
@NullMarked
package flashline.core.access;

import org.jspecify.annotations.NullMarked;
