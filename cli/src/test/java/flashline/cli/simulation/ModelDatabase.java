package flashline.cli.simulation;

import flashline.db.record.RecordStore;
import flashline.db.station.LinkStore;
import flashline.server.schedule.ScheduleStore;
import java.util.UUID;

/** The database in memory. Each call is one transaction, and they run one after another. */
record ModelDatabase(Tables tables, RecordStore records, ScheduleStore schedule, Desk desk)
    implements LineDatabase {
  @Override
  public LinkStore links(UUID coordinator) {
    return new ModelLinks(tables, coordinator);
  }
}
