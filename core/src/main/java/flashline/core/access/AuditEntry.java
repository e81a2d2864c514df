package flashline.core.access;

import java.time.Instant;

/**
 * One change, and who made it.
 *
 * @param action a word such as {@code create-job}
 */
public record AuditEntry(long id, Instant at, String actor, String action, String subject) {}
