package flashline.core.part;

import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a socket can do.
 *
 * @param addressLines how many lines select a cell, at any width
 * @param twelveVolts whether the reset pin can be raised to 12 V
 * @param feederPart the part in the feeder of a socket that feeds itself, and otherwise null
 */
public record SocketCapabilities(
    Set<BusWidth> widths,
    int addressLines,
    int supplyMillivolts,
    boolean resetPin,
    boolean readyBusyPin,
    boolean twelveVolts,
    boolean simulated,
    @Nullable String feederPart) {

  public SocketCapabilities {
    widths = Fields.enumSet("widths", widths, BusWidth.class);
  }

  /** Why this socket must not be given the part at this width, or nothing if it may. */
  public Optional<String> whyNot(Part part, BusWidth width) {
    if (!part.widths().contains(width)) {
      return Optional.of("%s has no %s mode".formatted(part.name(), width.word()));
    }
    if (!part.supply().accepts(supplyMillivolts)) {
      return Optional.of(wrongSupply(part));
    }
    if (!widths.contains(width)) {
      return Optional.of("the socket has no %s bus".formatted(width.word()));
    }
    if (addressLines < part.addressLines(width)) {
      return Optional.of(
          "%s needs %d address lines at %s, and the socket has %d"
              .formatted(part.name(), part.addressLines(width), width.word(), addressLines));
    }
    return Optional.empty();
  }

  /** Whether chips of this part can come to the socket: a feeder holds only one part. */
  public boolean canBeFed(String partName) {
    return feederPart == null || feederPart.equalsIgnoreCase(partName);
  }

  private String wrongSupply(Part part) {
    boolean damaging = supplyMillivolts > part.supply().damageMillivolts();
    return "%s needs %s, and the socket supplies %s%s"
        .formatted(
            part.name(),
            part.supply().range(),
            Supply.volts(supplyMillivolts),
            damaging ? ", which would damage it" : "");
  }
}
