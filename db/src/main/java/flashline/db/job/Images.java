package flashline.db.job;

import flashline.core.image.Sha256;
import flashline.db.sql.Database;
import java.util.Optional;

/** Firmware files as they were uploaded, and whole chips as stations fetch them. */
public final class Images {
  private final Database database;

  public Images(Database database) {
    this.database = database;
  }

  /** Keeps a file, for a day unless a recipe comes to use it. Returns its SHA-256. */
  public String upload(byte[] file) {
    String sha256 = Sha256.of(file);
    database.change(
        transaction -> {
          transaction.execute(
              """
              INSERT INTO upload (sha256, bytes) VALUES (?, ?)
              ON CONFLICT (sha256) DO UPDATE SET uploaded_at = now()
              """,
              sha256,
              file);
          transaction.execute(
              """
              DELETE FROM upload
              WHERE uploaded_at < now() - interval '1 day'
                AND NOT EXISTS (SELECT FROM recipe_revision WHERE upload_sha256 = upload.sha256)
              """);
        });
    return sha256;
  }

  public Optional<byte[]> uploaded(String sha256) {
    return database.find(
        "SELECT bytes FROM upload WHERE sha256 = ?", row -> row.bytes("bytes"), sha256);
  }

  /** An image, if the station holds a grant that needs it. */
  public Optional<byte[]> forStation(String sha256, String station) {
    return database.find(
        """
        SELECT bytes
        FROM image
        WHERE sha256 = ?
          AND EXISTS (
              SELECT FROM open_grant
              JOIN job ON job.id = open_grant.job_id
              JOIN recipe_revision ON recipe_revision.id = job.revision_id
              WHERE open_grant.holder = ? AND recipe_revision.image_sha256 = image.sha256)
        """,
        row -> row.bytes("bytes"),
        sha256,
        station);
  }
}
