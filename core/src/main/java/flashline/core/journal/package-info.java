/** The durable log behind a station's outbox and a coordinator's journal. */
@NullMarked
package flashline.core.journal;

import org.jspecify.annotations.NullMarked;
