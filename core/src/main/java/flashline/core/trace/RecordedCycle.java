package flashline.core.trace;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import flashline.core.cycle.Cycle;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A cycle in the database, with what its job adds to it.
 *
 * @param id grows in the order of committing, so it serves as a cursor
 * @param operator who was signed on at the station when it ended
 */
public record RecordedCycle(
    long id,
    @JsonUnwrapped Cycle cycle,
    @Nullable String operator,
    @Nullable String workOrder,
    @Nullable String lot,
    @Nullable String recipe,
    @Nullable Integer revision,
    Instant recordedAt) {}
