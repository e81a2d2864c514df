package flashline.db.trace;

import static java.util.Objects.requireNonNullElse;

import flashline.core.cycle.SecurityCode;
import flashline.db.sql.Row;
import java.sql.SQLException;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What tells one chip from another. */
public sealed interface ChipKey {
  /** The same chip, wherever and whenever the code is seen. */
  record ByCode(SecurityCode code) implements ChipKey {}

  /** A chip with no code is known only for as long as it stays at its socket. */
  record ByFirstCycle(UUID outbox, long sequence) implements ChipKey {}

  static ChipKey of(
      @Nullable SecurityCode code, UUID outbox, long sequence, @Nullable Long retestOf) {
    return code != null
        ? new ByCode(code)
        : new ByFirstCycle(outbox, requireNonNullElse(retestOf, sequence));
  }

  /** The chip of a row of the cycle table. */
  static ChipKey read(Row row) throws SQLException {
    return of(
        CycleColumns.securityCode(row),
        row.uuid("outbox_id"),
        row.bigint("sequence"),
        row.optionalBigint("retest_of"));
  }
}
