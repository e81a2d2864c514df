package flashline.db.job;

import flashline.core.job.JobState;
import flashline.core.protocol.Grant;
import flashline.core.recipe.CycleSettings;
import flashline.core.serial.SerialRule;
import flashline.core.trace.Alarm;
import flashline.db.sql.Database;
import flashline.db.sql.Row;
import flashline.db.sql.Transaction;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Takes grants out of jobs. The lock on the job's row settles who gets which. */
public final class Grants {
  private final Database database;

  /** The grant of one number for one outbox. */
  public record Key(UUID outbox, long number) {}

  public Grants(Database database) {
    this.database = database;
  }

  /**
   * Makes a grant of up to {@code size} cycles. There is none if the job has nothing to give, or if
   * the station is loaded for another job. A grant that was already made is returned again.
   */
  public Optional<Grant> take(Key key, long jobId, int size) {
    return database.transaction(
        transaction -> {
          LockedJob job = LockedJob.lock(transaction, jobId);
          Optional<Grant> existing = find(transaction, key);
          if (existing.isPresent() || job.state() != JobState.RUNNING) {
            return existing;
          }
          int available = available(transaction, job, size);
          if (available > 0 && loadStation(transaction, key.outbox(), jobId)) {
            insert(transaction, key, job, available);
          }
          return find(transaction, key);
        });
  }

  public Optional<Grant> find(Key key) {
    return database.transaction(transaction -> find(transaction, key));
  }

  private static int available(Transaction transaction, LockedJob job, int size) {
    String sql = "SELECT ungranted FROM open_job WHERE id = ?";
    int ungranted = transaction.one(sql, row -> row.integer("ungranted"), job.id());
    int wanted = Math.min(size, ungranted);
    if (wanted <= 0 || job.serialRule() == null) {
      return wanted;
    }
    int serials =
        new SerialSupply(transaction)
            .provide(job.id(), job.serialRule(), job.serialCounter(), wanted);
    if (serials == 0 && !hasOpenGrant(transaction, job)) {
      holdForSerials(transaction, job, ungranted);
    }
    return serials;
  }

  /** An open grant may yet give serials back. */
  private static boolean hasOpenGrant(Transaction transaction, LockedJob job) {
    String sql = "SELECT FROM open_grant WHERE job_id = ? LIMIT 1";
    return transaction.find(sql, row -> true, job.id()).isPresent();
  }

  private static void holdForSerials(Transaction transaction, LockedJob job, int missing) {
    String remedy =
        job.serialCounter() == null
            ? "Add more with 'flashline job add-serials %d FILE'.".formatted(job.id())
            : "Its counter can go no further; cancel it, and make the rest with other serials.";
    JobControl.hold(
        transaction,
        job.id(),
        Alarm.Kind.SERIALS_RAN_OUT,
        "Job %d has run out of serials with %d chips to go. %s"
            .formatted(job.id(), missing, remedy));
  }

  /** A bench with real sockets takes its first job by itself, and then keeps to it. */
  private static boolean loadStation(Transaction transaction, UUID outbox, long job) {
    transaction.execute(
        """
        UPDATE station SET job_id = ?
        WHERE outbox_id = ? AND job_id IS NULL AND has_real_sockets(station)
        """,
        job,
        outbox);
    String sql = "SELECT FROM station WHERE outbox_id = ? AND may_work_on(station, ?)";
    return transaction.find(sql, row -> true, outbox, job).isPresent();
  }

  private static void insert(Transaction transaction, Key key, LockedJob job, int size) {
    long id =
        transaction.one(
            """
            INSERT INTO station_grant (outbox_id, number, job_id, size) VALUES (?, ?, ?, ?)
            RETURNING id
            """,
            row -> row.bigint("id"),
            key.outbox(),
            key.number(),
            job.id(),
            size);
    if (job.serialRule() != null) {
      List<String> serials = new SerialSupply(transaction).assign(job.id(), id, size);
      transaction.execute(
          "UPDATE station_grant SET serials = ? WHERE id = ?", serials.toArray(String[]::new), id);
    }
  }

  private static Optional<Grant> find(Transaction transaction, Key key) {
    return transaction.find(
        """
        SELECT station_grant.*, job.serial_rule,
               recipe_revision.settings, recipe_revision.image_sha256
        FROM station_grant
        JOIN job ON job.id = station_grant.job_id
        JOIN recipe_revision ON recipe_revision.id = job.revision_id
        WHERE outbox_id = ? AND station_grant.number = ?
        """,
        Grants::read,
        key.outbox(),
        key.number());
  }

  /** A grant that was released before its station ever saw it comes out empty. */
  private static Grant read(Row row) throws SQLException {
    boolean open = row.optionalInstant("ended_at") == null;
    SerialRule rule = row.optionalJson("serial_rule", SerialRule.class);
    List<String> serials = row.array("serials", String[].class);
    return new Grant(
        row.bigint("number"),
        row.bigint("job_id"),
        open ? row.integer("size") : 0,
        row.json("settings", CycleSettings.class),
        row.text("image_sha256"),
        open && rule != null ? serials.stream().map(rule::encode).toList() : List.of());
  }
}
