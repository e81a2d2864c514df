package flashline.server.auth;

import flashline.core.error.BadInputException;
import flashline.core.job.Labels;
import flashline.db.access.AuditTrail;
import java.util.Set;

/** The rule for the name of a user or a token, which the records will bear. */
final class HolderNames {
  /** A browser takes these out of an address, however they are encoded. */
  private static final Set<String> DOT_SEGMENTS = Set.of(".", "..");

  private HolderNames() {}

  static void check(String name) {
    Labels.required("name", name);
    if (name.equalsIgnoreCase(AuditTrail.FLASHLINE) || DOT_SEGMENTS.contains(name)) {
      throw new BadInputException("The name '%s' is reserved. Choose another.".formatted(name));
    }
  }
}
