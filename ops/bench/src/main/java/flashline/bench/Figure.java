package flashline.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/**
 * One measured value.
 *
 * @param target in words; null for a baseline or a figure that is only shown
 */
public record Figure(
    String name, double value, String unit, @Nullable String target, @Nullable Boolean met) {
  public static Figure of(String name, double value, String unit) {
    return new Figure(name, value, unit, null, null);
  }

  public Figure atMost(double limit) {
    return new Figure(name, value, unit, "at most " + text(limit), value <= limit);
  }

  public Figure atLeast(double limit) {
    return new Figure(name, value, unit, "at least " + text(limit), value >= limit);
  }

  /** Four significant digits, but never fewer than the whole part. */
  static String text(double value) {
    BigDecimal number = BigDecimal.valueOf(value);
    int digits = Math.max(4, number.precision() - number.scale());
    return number.round(new MathContext(digits)).stripTrailingZeros().toPlainString();
  }
}
