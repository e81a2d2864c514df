/** The coordinator's end of each station's link. */
@NullMarked
package flashline.server.link;

import org.jspecify.annotations.NullMarked;
