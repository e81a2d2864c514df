/** Where Flashline listens, and how its clients and agents reach a coordinator. */
@NullMarked
package flashline.core.net;

import org.jspecify.annotations.NullMarked;
