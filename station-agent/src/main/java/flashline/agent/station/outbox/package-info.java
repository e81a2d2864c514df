/** What a station must never forget: its grants, the cycles that began, and its reports. */
@NullMarked
package flashline.agent.station.outbox;

import org.jspecify.annotations.NullMarked;
