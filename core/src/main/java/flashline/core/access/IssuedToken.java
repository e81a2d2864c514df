package flashline.core.access;

/** A new token. It is shown this once. */
public record IssuedToken(long id, String token, String name, Role role) {}
