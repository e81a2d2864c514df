/** What the station agent and the coordinator have in common. */
@NullMarked
package flashline.core;

import org.jspecify.annotations.NullMarked;
