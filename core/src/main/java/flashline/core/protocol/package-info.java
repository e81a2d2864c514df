/** The messages between a station's agent and a coordinator: JSON texts on one WebSocket. */
@NullMarked
package flashline.core.protocol;

import org.jspecify.annotations.NullMarked;
