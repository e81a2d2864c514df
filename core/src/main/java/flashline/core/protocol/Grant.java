package flashline.core.protocol;

import flashline.core.recipe.CycleSettings;
import flashline.core.serial.Serial;
import java.util.List;

/**
 * Leave for one station to run some cycles of a job. A cycle uses up its place whatever its
 * outcome; the coordinator makes up for rejects in later grants.
 *
 * @param number counts the grants of one outbox from 1
 * @param serials one for each cycle, or none
 */
public record Grant(
    long number,
    long job,
    int size,
    CycleSettings settings,
    String imageSha256,
    List<Serial> serials)
    implements ToStation {

  public Grant {
    serials = List.copyOf(serials);
    if (!serials.isEmpty() && serials.size() != size) {
      throw new IllegalArgumentException("A grant has a serial for each cycle, or none");
    }
  }
}
