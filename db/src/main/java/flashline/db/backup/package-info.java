/** A whole database in one file, and back. */
@NullMarked
package flashline.db.backup;

import org.jspecify.annotations.NullMarked;
