/** The coordinator, wired together. */
@NullMarked
package flashline.server;

import org.jspecify.annotations.NullMarked;
