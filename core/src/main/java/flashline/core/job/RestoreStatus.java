package flashline.core.job;

import java.util.List;
import java.util.Optional;

/**
 * How far a restored database has been refilled. While a restore is in progress, no job runs and
 * none is created.
 *
 * @param journalReplayed whether the journal of the coordinator that answers is all recorded
 * @param awaitedStations those that may have made chips that are not yet recorded
 * @param reportsSetAside those that could not be recorded since the restore began
 */
public record RestoreStatus(
    boolean inProgress,
    boolean journalReplayed,
    List<String> awaitedStations,
    long reportsSetAside) {

  /** Why the database may not know every serial that is on a chip, in a sentence. */
  public Optional<String> doubt() {
    if (!awaitedStations.isEmpty()) {
      return Optional.of(
          "These stations have not reported: %s.".formatted(String.join(", ", awaitedStations)));
    }
    return reportsSetAside == 0
        ? Optional.empty()
        : Optional.of("%d reports could not be recorded.".formatted(reportsSetAside));
  }
}
