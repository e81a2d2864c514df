/** Firmware files, and the bytes that a chip holds once one is placed in it. */
@NullMarked
package flashline.core.image;

import org.jspecify.annotations.NullMarked;
