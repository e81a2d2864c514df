package flashline.core.access;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What is known of a token. The token itself is never stored. */
public record Token(
    long id,
    String name,
    Role role,
    String createdBy,
    Instant createdAt,
    @Nullable Instant revokedAt) {}
