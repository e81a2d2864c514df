/** A real coordinator and database under load from this process, on loopback. */
@NullMarked
package flashline.bench.load;

import org.jspecify.annotations.NullMarked;
