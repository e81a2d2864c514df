package flashline.agent.bus;

import flashline.core.part.BusWidth;
import flashline.core.part.Part;
import flashline.core.part.SocketCapabilities;
import java.util.Optional;

/**
 * Holds one chip. One thread uses a socket at a time. A socket whose link broke throws {@link
 * EquipmentException}, and reconnects by itself on its next use.
 */
public interface Socket extends AutoCloseable {
  SocketCapabilities capabilities();

  /** Powers the chip. The caller has checked that the capabilities suit the part and the width. */
  Bus powerUp(Part part, BusWidth width);

  /** Throws if the programmer does not answer. It leaves the chip unpowered. */
  default void checkLink() {}

  /** Present if the socket feeds itself. */
  default Optional<Feeder> feeder() {
    return Optional.empty();
  }

  default boolean hasStartButton() {
    return false;
  }

  /** Whether the start button was pressed since the last call. Does not wait for a press. */
  default boolean takeStartPress() {
    return false;
  }

  /** Sets the lights, on a socket that has any. */
  default void show(Light light) {}

  @Override
  void close();
}
