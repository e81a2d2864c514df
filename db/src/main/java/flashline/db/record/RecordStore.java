package flashline.db.record;

import flashline.core.journal.Journal;
import flashline.core.protocol.Received;
import java.util.List;
import java.util.UUID;

/** Where a journal's reports are recorded. Each call is one transaction, and may be repeated. */
public interface RecordStore {
  /** The position of the last entry of a journal that has been recorded. */
  long positionOf(UUID journal);

  /**
   * Records a journal's next entries.
   *
   * @throws BadInputException if one of them can never be recorded. Then none is.
   */
  Receipt record(UUID journal, List<Journal.Entry<Received>> entries);

  /** Keeps an entry that cannot be recorded, raises an alarm, and moves on past it. */
  Receipt setAside(UUID journal, Journal.Entry<Received> entry, String reason);
}
