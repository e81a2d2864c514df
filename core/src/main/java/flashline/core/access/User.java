package flashline.core.access;

import java.time.Instant;

/** A person who signs in to the console with a password. */
public record User(String name, Role role, boolean enabled, String createdBy, Instant createdAt) {}
