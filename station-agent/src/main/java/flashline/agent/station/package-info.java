/** The agent: one process that runs the sockets of one station. */
@NullMarked
package flashline.agent.station;

import org.jspecify.annotations.NullMarked;
