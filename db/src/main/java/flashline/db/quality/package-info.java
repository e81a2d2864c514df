/** Alarms. */
@NullMarked
package flashline.db.quality;

import org.jspecify.annotations.NullMarked;
