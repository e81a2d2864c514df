package flashline.bench.load;

import flashline.cli.client.Address;
import flashline.core.job.Job;
import java.util.ArrayList;
import java.util.List;

/** Jobs for one stretch of load, and the audit that ends it. */
final class Run {
  private static final int FIRMWARE_BYTES = 4096;
  private static final int CHIPS_PER_JOB = 250_000;

  private final Site site;
  private final List<Long> jobs = new ArrayList<>();

  Run(Site site, long chips) {
    this.site = site;
    for (long ordered = 0; ordered < chips; ordered += CHIPS_PER_JOB) {
      jobs.add(site.createJob(CHIPS_PER_JOB, FIRMWARE_BYTES));
    }
    site.execute("VACUUM ANALYZE serial");
  }

  /** Throws unless each result has one record and a serial of its own, and every count agrees. */
  void audit(long results) {
    Object ids = jobs.toArray(Long[]::new);
    require(
        "cycles", results, site.number("SELECT count(*) FROM cycle WHERE job_id = ANY (?)", ids));
    require(
        "serials",
        results,
        site.number("SELECT count(DISTINCT serial) FROM cycle WHERE job_id = ANY (?)", ids));
    require(
        "cycles counted by jobs",
        results,
        site.number("SELECT sum(passed + failed) FROM job WHERE id = ANY (?)", ids));
    require(
        "chips in yield",
        results,
        site.number("SELECT sum(chips) FROM report_yield WHERE job_id = ANY (?)", ids));
    require(
        "jobs over their quantity",
        0,
        site.number("SELECT count(*) FROM job WHERE id = ANY (?) AND passed > quantity", ids));
    for (long job : jobs) {
      if (!site.api().get(Address.of("jobs", job), Job.class).state().hasEnded()) {
        site.api().post(Address.of("jobs", job, "cancel"), Job.class);
      }
    }
  }

  private static void require(String what, long expected, long found) {
    if (found != expected) {
      throw new IllegalStateException(
          "The audit found %d %s, not %d".formatted(found, what, expected));
    }
  }
}
