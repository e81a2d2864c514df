/** Serials: where they come from, and exactly which bytes each one puts in a chip. */
@NullMarked
package flashline.core.serial;

import org.jspecify.annotations.NullMarked;
