package flashline.core.part;

/**
 * Changing protection with 12 V on the reset pin.
 *
 * <p>One attempt is: 60h twice, the pulse's wait, 40h, and a read that gives 01h for a protected
 * group and 00h otherwise. Each cycle has A1 high and A0 low. To protect, the address lies in the
 * group and A6 is low. To unprotect, A6 is high, every group must be protected first, and one pulse
 * acts on them all; 40h and the read are repeated for each group. Read/Reset ends it.
 *
 * @param confirmed whether the maker's documents for this very part give the sequence and figures
 */
public record InSystemProtection(
    boolean confirmed,
    int protectPulseMicros,
    int protectAttempts,
    int unprotectPulseMicros,
    int unprotectAttempts) {

  private static final int LONGEST_PULSE_MICROS = 1_000_000;
  private static final int MOST_ATTEMPTS = 10_000;

  public InSystemProtection {
    Fields.within("protectPulseMicros", protectPulseMicros, 1, LONGEST_PULSE_MICROS);
    Fields.within("protectAttempts", protectAttempts, 1, MOST_ATTEMPTS);
    Fields.within("unprotectPulseMicros", unprotectPulseMicros, 1, LONGEST_PULSE_MICROS);
    Fields.within("unprotectAttempts", unprotectAttempts, 1, MOST_ATTEMPTS);
  }
}
