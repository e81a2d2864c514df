package flashline.db.record;

import flashline.core.error.BadInputException;
import flashline.core.protocol.Received;
import flashline.core.protocol.Report;
import flashline.db.sql.Transaction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;

/** Books reports against the grants that they are about. */
final class GrantWriter {
  private record Key(UUID outbox, long number) {
    static Key of(Received received) {
      return new Key(received.outbox(), received.report().grant());
    }
  }

  private record Known(long id, long job) {}

  private record Spent(UUID outbox, String serial) {}

  private final Transaction transaction;
  private final Map<Key, Known> grants = new HashMap<>();
  private final List<Long> usedOnce = new ArrayList<>();
  private final List<Spent> spent = new ArrayList<>();
  private final List<Long> ended = new ArrayList<>();
  private final Map<String, Long> unusedSerials = new HashMap<>();

  /** Looks up the reports' grants. */
  GrantWriter(Transaction transaction, List<Received> reports) {
    this.transaction = transaction;
    List<Key> keys = reports.stream().map(Key::of).distinct().toList();
    transaction
        .list(
            """
            SELECT id, job_id, outbox_id, number
            FROM station_grant
            JOIN unnest(?::uuid[], ?::bigint[]) AS wanted (outbox_id, number)
                USING (outbox_id, number)
            """,
            row ->
                Map.entry(
                    new Key(row.uuid("outbox_id"), row.bigint("number")),
                    new Known(row.bigint("id"), row.bigint("job_id"))),
            keys.stream().map(Key::outbox).toArray(UUID[]::new),
            keys.stream().mapToLong(Key::number).toArray())
        .forEach(grant -> grants.put(grant.getKey(), grant.getValue()));
  }

  /** Notes one report, and refuses it if its station had no such grant. */
  void book(Received received) {
    Known grant = grants.get(Key.of(received));
    if (grant == null) {
      throw new BadInputException("The station has no grant " + received.report().grant() + ".");
    }
    if (received.report() instanceof Report.CycleEnded result) {
      if (!Objects.equals(result.cycle().job(), grant.job())) {
        throw new BadInputException("Its grant is for job " + grant.job() + ".");
      }
      usedOnce.add(grant.id());
      if (result.cycle().serial() != null) {
        spent.add(new Spent(received.outbox(), result.cycle().serial()));
      }
    } else if (received.report() instanceof Report.GrantEnded end) {
      ended.add(grant.id());
      end.unusedSerials().forEach(serial -> unusedSerials.put(serial, grant.id()));
    }
  }

  /** Locks the grants' jobs first, as scheduling does. Nobody is granted them until the commit. */
  void write() {
    if (!spent.isEmpty()) {
      refuseSerialsOfOthers();
    }
    transaction.execute(
        "SELECT FROM job WHERE id = ANY (?) ORDER BY id FOR NO KEY UPDATE",
        (Object) grants.values().stream().mapToLong(Known::job).distinct().toArray());
    transaction.execute(
        """
        UPDATE station_grant
        SET used = least(size, used + cycles), active_at = now()
        FROM (SELECT id, count(*) AS cycles FROM unnest(?::bigint[]) AS id GROUP BY id) AS batch
        WHERE station_grant.id = batch.id
        """,
        (Object) usedOnce.toArray(Long[]::new));
    if (!ended.isEmpty()) {
      freeUnusedSerials();
      transaction.execute(
          "UPDATE station_grant SET ended_at = now() WHERE id = ANY (?) AND ended_at IS NULL",
          (Object) ended.toArray(Long[]::new));
    }
  }

  /** The serials of a released grant stay withheld, whatever its station says later. */
  private void freeUnusedSerials() {
    transaction.execute(
        """
        UPDATE serial
        SET grant_id = NULL
        FROM unnest(?::text[], ?::bigint[]) AS unused (text, grant_id)
        JOIN station_grant ON station_grant.id = unused.grant_id
        WHERE serial.text = unused.text
          AND serial.grant_id = unused.grant_id
          AND station_grant.ended_at IS NULL
          AND NOT EXISTS (SELECT FROM cycle WHERE cycle.serial = unused.text)
        """,
        unusedSerials.keySet().toArray(String[]::new),
        unusedSerials.values().toArray(Long[]::new));
  }

  /**
   * Any grant of the station will do, since a retested chip may keep the serial of an earlier one.
   */
  private void refuseSerialsOfOthers() {
    Optional<String> foreign =
        transaction.find(
            """
            SELECT text
            FROM unnest(?::uuid[], ?::text[]) AS spent (outbox_id, text)
            WHERE outbox_id <> (
                SELECT station_grant.outbox_id
                FROM serial
                JOIN station_grant ON station_grant.id = serial.grant_id
                WHERE serial.text = spent.text COLLATE "C")
            LIMIT 1
            """,
            row -> row.text("text"),
            spent.stream().map(Spent::outbox).toArray(UUID[]::new),
            spent.stream().map(Spent::serial).toArray(String[]::new));
    if (foreign.isPresent()) {
      throw new BadInputException(
          "The serial '%s' was granted to another station.".formatted(foreign.get()));
    }
  }
}
