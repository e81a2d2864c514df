/** Drives chips of the AMD/JEDEC command set through the bus seam, and judges them. */
@NullMarked
package flashline.agent.driver;

import org.jspecify.annotations.NullMarked;
