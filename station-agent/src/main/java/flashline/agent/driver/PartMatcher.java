package flashline.agent.driver;

import static java.util.stream.Collectors.joining;

import flashline.agent.bus.Bus;
import flashline.core.cycle.FailureCode;
import flashline.core.part.BusWidth;
import flashline.core.part.Part;
import flashline.core.part.Signature;
import flashline.core.recipe.CycleSettings;
import java.util.List;

/** Finds which of the accepted parts a chip is, or says what is in the socket instead. */
final class PartMatcher {
  private final Bus bus;
  private final List<Part> accepted;
  private final BusWidth width;

  PartMatcher(Bus bus, CycleSettings settings) {
    this.bus = bus;
    this.accepted = settings.acceptedParts();
    this.width = settings.width();
  }

  Port match() {
    Signature stranger = null;
    for (Addressing addressing : Addressing.candidates(accepted, width)) {
      Identification identification = new Identification(Port.of(bus, accepted.get(0), addressing));
      Signature signature = identification.readSignature();
      List<Part> matches =
          accepted.stream().filter(part -> part.matches(signature, width)).toList();
      for (Part part : matches) {
        if (Addressing.of(part, width).equals(addressing)) {
          return Port.of(bus, part, addressing);
        }
      }
      // The right part that missed its own command has a bad contact, and is no stranger.
      if (stranger == null && matches.isEmpty() && identification.isAnswer(signature)) {
        stranger = signature;
      }
    }
    if (stranger == null) {
      throw ChipFailure.noChip();
    }
    DataLineTest.onWrongSignature(stranger, accepted, width);
    throw wrongPart(stranger);
  }

  private ChipFailure wrongPart(Signature found) {
    String expected =
        accepted.stream()
            .map(part -> "%s (%s)".formatted(part.signature(width), part))
            .collect(joining(" or "));
    String sentence = "The chip's signature is %s, not %s.".formatted(found, expected);
    return new ChipFailure(FailureCode.WRONG_PART, sentence).of(found);
  }
}
