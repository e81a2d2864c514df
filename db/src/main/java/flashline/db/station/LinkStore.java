package flashline.db.station;

import flashline.core.protocol.FromStation;
import flashline.core.protocol.ToStation;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/** Where one coordinator claims the names of its stations. Each call is one transaction. */
public interface LinkStore {
  /** Gives a link its station's name, and returns the welcome; or returns the refusal. */
  ToStation admit(FromStation.Hello hello, UUID link);

  /** Keeps links from running out, and returns those that still have their station's name. */
  Set<UUID> refresh(List<StationLinks.Sighting> sightings);

  void end(String station, UUID link);

  /** Ends every link of this coordinator, or of its last run. */
  void endAll();
}
