/** Stations: which are linked, what their sockets show, and what people have ordered for them. */
@NullMarked
package flashline.db.station;

import org.jspecify.annotations.NullMarked;
