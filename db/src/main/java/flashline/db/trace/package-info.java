/** Reading what was made: cycles, the history of a chip, yield, and the fate of each serial. */
@NullMarked
package flashline.db.trace;

import org.jspecify.annotations.NullMarked;
