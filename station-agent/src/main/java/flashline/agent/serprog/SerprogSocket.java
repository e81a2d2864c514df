package flashline.agent.serprog;

import flashline.agent.bus.Bus;
import flashline.agent.bus.EquipmentException;
import flashline.agent.bus.Light;
import flashline.agent.bus.Socket;
import flashline.core.part.BusWidth;
import flashline.core.part.Part;
import flashline.core.part.SocketCapabilities;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;

/** The one socket of a serprog programmer. It opens a new link whenever the last has broken. */
public final class SerprogSocket implements Socket {
  private final String name;
  private final Link.Opener opener;
  private final OptionalInt statedMillivolts;
  private Programmer programmer;
  private Light light = Light.OFF;

  /**
   * Connects at once. The name starts each message.
   *
   * @param statedMillivolts the socket's supply, if the user has given it
   */
  public SerprogSocket(String name, Link.Opener opener, OptionalInt statedMillivolts) {
    this.name = name;
    this.opener = opener;
    this.statedMillivolts = statedMillivolts;
    this.programmer = Programmer.on(Connection.open(name, opener), statedMillivolts);
  }

  /** As the programmer last gave them. */
  @Override
  public SocketCapabilities capabilities() {
    return programmer.capabilities();
  }

  @Override
  public void checkLink() {
    var unused = reconnecting(Programmer::askCapabilities);
  }

  @Override
  public Bus powerUp(Part part, BusWidth width) {
    // Another board may have been plugged in since the caller looked.
    Optional<String> reason = reconnecting(Programmer::askCapabilities).whyNot(part, width);
    if (reason.isPresent()) {
      throw new EquipmentException(
          "The programmer at %s cannot take the chip: %s.".formatted(name, reason.get()));
    }
    return programmer.powerUp(width);
  }

  @Override
  public boolean hasStartButton() {
    return programmer.hasStartButton();
  }

  @Override
  public boolean takeStartPress() {
    return reconnecting(Programmer::takeStartPress);
  }

  @Override
  public void show(Light newLight) {
    light = newLight;
    try {
      programmer.show(light);
    } catch (EquipmentException broken) {
      reconnect();
    }
  }

  /** For a request that touches no chip, and so may be repeated on a new link. */
  private <T> T reconnecting(Function<Programmer, T> request) {
    try {
      return request.apply(programmer);
    } catch (EquipmentException broken) {
      reconnect();
      return request.apply(programmer);
    }
  }

  /** A board that was unplugged has forgotten its lights. */
  private void reconnect() {
    programmer.close();
    programmer = Programmer.on(Connection.open(name, opener), statedMillivolts);
    programmer.show(light);
  }

  @Override
  public void close() {
    programmer.close();
  }
}
