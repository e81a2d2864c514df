/** A flash chip as its datasheet describes it, driven only through its pins. */
@NullMarked
package flashline.agent.sim.chip;

import org.jspecify.annotations.NullMarked;
