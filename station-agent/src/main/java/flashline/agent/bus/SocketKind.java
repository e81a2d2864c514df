package flashline.agent.bus;

import flashline.core.part.PartCatalog;
import java.util.List;

/** A kind of programmer, found through {@link java.util.ServiceLoader}. */
public interface SocketKind {
  /** The word before the colon in a socket spec. */
  String name();

  /**
   * Opens the sockets of one spec, waiting no more than a few seconds for the programmer.
   *
   * @throws BadInputException if the spec is wrong
   * @throws EquipmentException if the programmer cannot be reached
   */
  List<Socket> open(SocketSpec spec, PartCatalog parts);
}
