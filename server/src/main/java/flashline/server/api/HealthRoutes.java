package flashline.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import flashline.core.access.Role;
import flashline.core.error.UnavailableException;
import flashline.core.journal.Journal;
import flashline.db.sql.Database;
import flashline.server.http.Reply;
import flashline.server.http.Route;
import flashline.server.metrics.Metrics;
import java.util.List;

/** What monitoring asks: health, which is open to all, and metrics. */
public final class HealthRoutes {
  private final Database database;
  private final Journal<?> journal;
  private final Metrics metrics;
  private final boolean openMetrics;

  private record Health(String status) {}

  public HealthRoutes(Database database, Journal<?> journal, Metrics metrics, boolean openMetrics) {
    this.database = database;
    this.journal = journal;
    this.metrics = metrics;
    this.openMetrics = openMetrics;
  }

  public List<Route> routes() {
    return List.of(
        Route.page("/health/live", null, request -> new Health("live")),
        Route.page("/health/ready", null, request -> ready()),
        Route.page("/metrics", openMetrics ? null : Role.VIEWER, request -> scrape()));
  }

  private Health ready() {
    try {
      database.ping();
    } catch (UnavailableException e) {
      // Anyone may ask, so the answer does not say where the database is.
      throw new UnavailableException("The database is not available.", e);
    }
    if (!journal.hasRoom()) {
      throw new UnavailableException("The journal's disk is nearly full.");
    }
    return new Health("ready");
  }

  private Reply scrape() {
    return new Reply.Whole(200, Metrics.CONTENT_TYPE, metrics.text().getBytes(UTF_8));
  }
}
