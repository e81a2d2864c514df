package flashline.cli.simulation;

import flashline.db.record.RecordStore;
import flashline.db.station.LinkStore;
import flashline.server.schedule.ScheduleStore;
import java.util.UUID;

/** Everything that a run asks of its database. */
interface LineDatabase {
  RecordStore records();

  ScheduleStore schedule();

  LinkStore links(UUID coordinator);

  Desk desk();
}
