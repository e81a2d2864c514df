/** The record of one attempt on one chip. */
@NullMarked
package flashline.core.cycle;

import org.jspecify.annotations.NullMarked;
