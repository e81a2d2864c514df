/** Refilling a restored database from journals and stations, so that no serial is issued again. */
@NullMarked
package flashline.db.restore;

import org.jspecify.annotations.NullMarked;
