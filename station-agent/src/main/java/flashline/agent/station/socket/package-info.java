/** What each socket of a station does between cycles and around them. */
@NullMarked
package flashline.agent.station.socket;

import org.jspecify.annotations.NullMarked;
