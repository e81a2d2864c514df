package flashline.core.trace;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How far one socket is from its service.
 *
 * @param insertions its cycles since it was last replaced
 */
public record SocketWear(
    int socket, long insertions, int serviceLimit, @Nullable Instant replacedAt) {
  public static final int USUAL_SERVICE_LIMIT = 10_000;
}
