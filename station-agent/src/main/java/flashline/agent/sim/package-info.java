/** Simulated sockets: their clock, contacts, feeder and tray. */
@NullMarked
package flashline.agent.sim;

import org.jspecify.annotations.NullMarked;
