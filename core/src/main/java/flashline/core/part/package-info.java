/** Chip types as validated data, and what a socket needs in order to take one. */
@NullMarked
package flashline.core.part;

import org.jspecify.annotations.NullMarked;
