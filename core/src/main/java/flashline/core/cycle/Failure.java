package flashline.core.cycle;

import static java.util.Objects.requireNonNull;

import flashline.core.json.HexNumber;
import org.jspecify.annotations.Nullable;

/**
 * Why a cycle did not pass.
 *
 * @param code stable, for programs. It is text so that a newer agent's codes can be recorded.
 * @param address counted in bytes from the start of the chip, whatever the bus width
 */
public record Failure(
    String code,
    String message,
    @Nullable Step step,
    @HexNumber @Nullable Integer address,
    @HexNumber @Nullable Integer expected,
    @HexNumber @Nullable Integer found) {

  public Failure {
    requireNonNull(code, "code");
    requireNonNull(message, "message");
  }

  /** A failure that belongs to no step and no address. */
  static Failure of(String code, String message) {
    return new Failure(code, message, null, null, null, null);
  }
}
