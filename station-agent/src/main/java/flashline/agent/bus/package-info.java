/** The hardware seam. The driver stands above it; programmers and the simulator stand below. */
@NullMarked
package flashline.agent.bus;

import org.jspecify.annotations.NullMarked;
