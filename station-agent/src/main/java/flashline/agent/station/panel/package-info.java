/** What a station's sockets show, and the orders that wait for them. */
@NullMarked
package flashline.agent.station.panel;

import org.jspecify.annotations.NullMarked;
