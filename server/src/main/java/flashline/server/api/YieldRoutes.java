package flashline.server.api;

import flashline.core.access.Role;
import flashline.core.trace.Page;
import flashline.core.trace.YieldReport;
import flashline.db.job.Jobs;
import flashline.db.station.Stations;
import flashline.db.trace.StepTimes;
import flashline.db.trace.Yields;
import flashline.server.http.Request;
import flashline.server.http.Route;
import java.util.List;

/** How the line is doing: yield, failures and step times. */
public final class YieldRoutes {
  private final Yields yields;
  private final StepTimes stepTimes;
  private final SelectionQuery selection;

  public YieldRoutes(Yields yields, StepTimes stepTimes, Jobs jobs, Stations stations) {
    this.yields = yields;
    this.stepTimes = stepTimes;
    this.selection = new SelectionQuery(jobs, stations);
  }

  public List<Route> routes() {
    return List.of(
        Route.get("/yield", Role.VIEWER, this::report),
        Route.get(
            "/yield/failures",
            Role.VIEWER,
            request -> new Page<>(yields.failures(selection.read(request)), null)),
        Route.get(
            "/yield/step-times",
            Role.VIEWER,
            request -> new Page<>(stepTimes.of(selection.read(request)), null)));
  }

  private YieldReport report(Request request) {
    return yields.report(
        selection.read(request), request.queryWord("by", YieldReport.By.class).orElse(null));
  }
}
