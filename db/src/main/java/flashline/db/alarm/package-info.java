/** What a person should look at. */
@NullMarked
package flashline.db.alarm;

import org.jspecify.annotations.NullMarked;
