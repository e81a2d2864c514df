package flashline.agent.bus;

import flashline.core.error.UnavailableException;

/** A programmer or its link failed. It says nothing about the chip. */
public final class EquipmentException extends UnavailableException {
  private static final long serialVersionUID = 1;

  public EquipmentException(String message) {
    super(message);
  }

  public EquipmentException(String message, Throwable cause) {
    super(message, cause);
  }
}
