/** A real PostgreSQL that lives inside the coordinator's data directory. */
@NullMarked
package flashline.db.embedded;

import org.jspecify.annotations.NullMarked;
