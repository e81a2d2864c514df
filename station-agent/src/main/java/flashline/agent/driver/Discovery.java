package flashline.agent.driver;

import flashline.agent.bus.Bus;
import flashline.agent.bus.Socket;
import flashline.core.error.BadInputException;
import flashline.core.part.BusWidth;
import flashline.core.part.Part;
import flashline.core.part.Signature;
import flashline.core.recipe.CycleSettings;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a chip of any part says about itself. Finding out changes nothing in it. */
public final class Discovery {
  private final Addressing addressing;
  private final Signature signature;
  private final @Nullable CfiReport cfi;
  private final boolean unlockBypass;

  private Discovery(Port port, Signature signature) {
    Identification identification = new Identification(port);
    this.addressing = port.addressing();
    this.signature = signature;
    this.cfi =
        identification
            .readCfi(CfiTable.LENGTH)
            .map(CfiTable::new)
            .map(CfiTable::decode)
            .orElse(null);
    this.unlockBypass = cfi != null && identification.hasUnlockBypass(signature);
  }

  /**
   * Questions the chip in a socket.
   *
   * <p>The caller answers for it that the socket's supply does the chip no harm.
   *
   * @param known parts whose unlock addresses are tried before the usual ones
   * @return empty if no chip answers
   */
  public static Optional<Discovery> of(Socket socket, BusWidth width, List<Part> known) {
    Part powering = CfiPart.anyChip(socket.capabilities(), width);
    List<Part> candidates = known.stream().filter(part -> part.widths().contains(width)).toList();
    try (Bus bus = Chip.powerUp(socket, CycleSettings.of(powering, width))) {
      new Recovery(Port.of(bus, powering, width)).afterPowerUp(socket.capabilities());
      for (Addressing addressing : Addressing.candidates(candidates, width)) {
        Port port = Port.of(bus, powering, addressing);
        Identification identification = new Identification(port);
        Signature signature = identification.readSignature();
        boolean matches = candidates.stream().anyMatch(part -> part.matches(signature, width));
        if (matches || identification.isAnswer(signature)) {
          return Optional.of(new Discovery(port, signature));
        }
      }
      return Optional.empty();
    }
  }

  public BusWidth width() {
    return addressing.width();
  }

  public Signature signature() {
    return signature;
  }

  public Optional<CfiReport> cfi() {
    return Optional.ofNullable(cfi);
  }

  /** Part data for this chip at this width, from its CFI table. */
  public Part toPart(String name) {
    if (cfi == null) {
      throw new BadInputException(
          "The chip does not answer the CFI query, so its part file must be written from its datasheet.");
    }
    try {
      return CfiPart.from(cfi, name, signature, addressing, unlockBypass);
    } catch (BadInputException e) {
      throw new BadInputException(
          "No part can be made from the chip's CFI table: " + e.getMessage(), e);
    }
  }
}
