package flashline.agent.station.outbox;

import flashline.core.error.UnavailableException;

/** An outbox could not be written. It takes nothing more, since its disk may have lost entries. */
public final class OutboxException extends UnavailableException {
  private static final long serialVersionUID = 1;

  OutboxException(Throwable cause) {
    super(
        "The outbox cannot be written, so the station has stopped. Check its disk, and start the agent again. "
            + cause.getMessage(),
        cause);
  }
}
