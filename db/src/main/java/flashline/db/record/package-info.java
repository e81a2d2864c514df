/** Writing a batch of stations' reports, and all that follows from them, in one transaction. */
@NullMarked
package flashline.db.record;

import org.jspecify.annotations.NullMarked;
