package flashline.core.cycle;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the driver found out in one cycle.
 *
 * @param chip null if the cycle ended before the signature was read
 * @param stepMicros the time of each step that ran, by the socket's clock
 */
public record Verdict(
    Outcome outcome,
    @Nullable Failure failure,
    @Nullable ChipIdentity chip,
    Map<Step, Long> stepMicros) {}
