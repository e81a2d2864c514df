package flashline.server.api;

import flashline.core.access.Role;
import flashline.core.error.BadInputException;
import flashline.core.job.Job;
import flashline.core.trace.Alarm;
import flashline.core.trace.Page;
import flashline.core.trace.RecordedCycle;
import flashline.core.trace.Trace;
import flashline.core.trace.YieldReport;
import flashline.db.job.Jobs;
import flashline.db.quality.Alarms;
import flashline.db.trace.Cycles;
import flashline.db.trace.Yields;
import flashline.server.http.Reply;
import flashline.server.http.Request;
import flashline.server.http.Route;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What was made: traces, yield, cycles and alarms. */
public final class TraceRoutes {
  private final Cycles cycles;
  private final Yields yields;
  private final Alarms alarms;
  private final Jobs jobs;

  public TraceRoutes(Cycles cycles, Yields yields, Alarms alarms, Jobs jobs) {
    this.cycles = cycles;
    this.yields = yields;
    this.alarms = alarms;
    this.jobs = jobs;
  }

  public List<Route> routes() {
    return List.of(
        Route.get("/trace", Role.VIEWER, this::trace),
        Route.get("/yield", Role.VIEWER, this::yieldReport),
        Route.get("/cycles", Role.VIEWER, this::listCycles),
        Route.get("/exports/cycles", Role.VIEWER, this::export),
        Route.get("/alarms", Role.VIEWER, this::listAlarms));
  }

  private Trace trace(Request request) {
    return cycles.trace(
        request
            .query("q")
            .orElseThrow(() -> new BadInputException("Give a security code or a serial as q.")));
  }

  private YieldReport yieldReport(Request request) {
    return yields.report(job(request), request.queryWord("by", YieldReport.By.class).orElse(null));
  }

  private Page<RecordedCycle> listCycles(Request request) {
    int limit = request.pageSize();
    long after = request.queryLong("cursor").orElse(0L);
    return Page.of(cycles.after(after, job(request), limit), limit, RecordedCycle::id);
  }

  private Reply export(Request request) {
    Long job = job(request);
    CycleExport.Format format =
        request.queryWord("format", CycleExport.Format.class).orElse(CycleExport.Format.CSV);
    return new CycleExport((after, limit) -> cycles.after(after, job, limit)).as(format);
  }

  private Page<Alarm> listAlarms(Request request) {
    int limit = request.pageSize();
    long before = request.queryLong("cursor").orElse(Long.MAX_VALUE);
    return Page.of(alarms.list(before, limit), limit, Alarm::id);
  }

  /** A mistyped job must not look like one that has made nothing. */
  private @Nullable Long job(Request request) {
    return request.queryLong("job").map(jobs::get).map(Job::id).orElse(null);
  }
}
