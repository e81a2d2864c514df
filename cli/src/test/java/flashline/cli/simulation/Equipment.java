package flashline.cli.simulation;

import flashline.agent.station.outbox.OutboxEntry;
import flashline.core.protocol.Received;
import flashline.db.record.RecordStore;
import flashline.server.schedule.ScheduleStore;
import java.util.UUID;

/** Makes the disks and the database of a run. A test plants a bug by overriding one method. */
class Equipment {
  MemoryJournal<OutboxEntry> stationJournal(UUID id) {
    return new MemoryJournal<>(id);
  }

  MemoryJournal<Received> coordinatorJournal(UUID id) {
    return new MemoryJournal<>(id);
  }

  RecordStore records(Tables tables) {
    return new ModelRecords(tables);
  }

  ScheduleStore schedule(Tables tables) {
    return new ModelSchedule(tables);
  }

  Desk desk(Tables tables) {
    return new ModelDesk(tables);
  }

  LineDatabase database(Tables tables) {
    return new ModelDatabase(tables, records(tables), schedule(tables), desk(tables));
  }
}
