/** A simulated socket served as a serprog programmer, so that other tools can drive it. */
@NullMarked
package flashline.agent.sim.serprog;

import org.jspecify.annotations.NullMarked;
