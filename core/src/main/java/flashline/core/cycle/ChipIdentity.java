package flashline.core.cycle;

import flashline.core.part.Signature;
import org.jspecify.annotations.Nullable;

/** What a chip said about itself. A part with no security code has none here. */
public record ChipIdentity(Signature signature, @Nullable SecurityCode securityCode) {}
