package flashline.core.job;

import java.util.function.ToLongFunction;

/** How many of a job's serials met each {@link SerialUse.Fate}. */
public record SerialTotals(
    long onGoodChip,
    long spentOnReject,
    long superseded,
    long granted,
    long withheld,
    long neverUsed) {

  public static SerialTotals of(ToLongFunction<SerialUse.Fate> count) {
    return new SerialTotals(
        count.applyAsLong(SerialUse.Fate.ON_GOOD_CHIP),
        count.applyAsLong(SerialUse.Fate.SPENT_ON_REJECT),
        count.applyAsLong(SerialUse.Fate.SUPERSEDED),
        count.applyAsLong(SerialUse.Fate.GRANTED),
        count.applyAsLong(SerialUse.Fate.WITHHELD),
        count.applyAsLong(SerialUse.Fate.NEVER_USED));
  }
}
