package flashline.agent.station.link;

import flashline.core.error.UnavailableException;

/** A link could not be made, or has ended. The message is a sentence that says why. */
final class LinkException extends UnavailableException {
  private static final long serialVersionUID = 1;

  /** What trying again can do. */
  enum Kind {
    PASSING,
    TOKEN_REFUSED,
    REFUSED_FOR_GOOD
  }

  private final Kind kind;

  LinkException(Kind kind, String message) {
    super(message);
    this.kind = kind;
  }

  LinkException(String message) {
    this(Kind.PASSING, message);
  }

  Kind kind() {
    return kind;
  }
}
