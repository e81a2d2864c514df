package flashline.agent.serprog;

import flashline.agent.bus.Bus;
import flashline.agent.bus.EquipmentException;
import flashline.agent.bus.Socket;
import flashline.core.part.BusWidth;
import flashline.core.part.Part;
import flashline.core.part.SocketCapabilities;
import java.util.Optional;

/** The one socket of a serprog programmer. It opens a new link whenever the last has broken. */
final class SerprogSocket implements Socket {
  private final String name;
  private final Link.Opener opener;
  private final int supplyMillivolts;
  private Programmer programmer;

  SerprogSocket(String name, Link.Opener opener, int supplyMillivolts) {
    this.name = name;
    this.opener = opener;
    this.supplyMillivolts = supplyMillivolts;
    this.programmer = Programmer.connect(name, opener);
  }

  /** As the programmer last gave them. */
  @Override
  public SocketCapabilities capabilities() {
    return programmer.capabilities(supplyMillivolts);
  }

  @Override
  public Bus powerUp(Part part, BusWidth width) {
    if (!programmer.answers()) {
      close();
      programmer = Programmer.connect(name, opener);
    }
    // Another board may have been plugged in since the caller looked.
    Optional<String> reason = capabilities().whyNot(part, width);
    if (reason.isPresent()) {
      throw new EquipmentException(
          "The programmer at %s cannot take the chip: %s.".formatted(name, reason.get()));
    }
    return new SerprogBus(programmer);
  }

  @Override
  public void close() {
    programmer.pipeline().close();
  }
}
