package flashline.agent.bus;

import java.time.Duration;

/**
 * How an {@link Offload} programs one cell.
 *
 * @param bypass the driver has entered unlock bypass, so A0h alone precedes each cell. Otherwise
 *     AAh, 55h and A0h do, at the first, second and first unlock address.
 * @param limit how long a cell may stay busy
 */
public record ProgramCommand(
    boolean bypass, int firstUnlockAddress, int secondUnlockAddress, Duration limit) {}
