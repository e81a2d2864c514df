/** A station's side of the link: what it says to a coordinator, and how it reaches one. */
@NullMarked
package flashline.agent.station.link;

import org.jspecify.annotations.NullMarked;
