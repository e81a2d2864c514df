/** The port on which a robot handler says that a socket is loaded, and learns the bin. */
@NullMarked
package flashline.agent.station.handler;

import org.jspecify.annotations.NullMarked;
