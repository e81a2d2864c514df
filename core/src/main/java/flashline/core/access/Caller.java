package flashline.core.access;

/** The person, program or station behind a token. */
public record Caller(String name, Role role) {}
