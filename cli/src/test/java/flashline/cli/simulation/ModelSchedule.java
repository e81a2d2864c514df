package flashline.cli.simulation;

import flashline.core.job.JobState;
import flashline.core.job.RunningJob;
import flashline.core.protocol.Grant;
import flashline.db.job.Grants;
import flashline.db.job.OpenGrants;
import flashline.db.station.Stations;
import flashline.server.schedule.ScheduleStore;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The model of {@link PostgresScheduleStore}. */
class ModelSchedule implements ScheduleStore {
  private static final Duration IDLE_LIMIT = Duration.ofMinutes(10);

  private final Tables tables;

  ModelSchedule(Tables tables) {
    this.tables = tables;
  }

  @Override
  public List<RunningJob> runningJobs() {
    return tables.jobs.stream()
        .filter(job -> job.state == JobState.RUNNING)
        .map(
            job -> new RunningJob(job.id, job.product.recipe.settings(), List.of(), ungranted(job)))
        .toList();
  }

  int ungranted(Tables.JobRow job) {
    return tables.ungranted(job);
  }

  @Override
  public List<Stations.Orders> orders() {
    return tables.stations.values().stream()
        .map(
            row ->
                new Stations.Orders(
                    row.name,
                    tables.isOnline(row),
                    row.enabled,
                    Set.copyOf(row.disabledSockets),
                    null))
        .toList();
  }

  @Override
  public List<OpenGrants.Held> openGrants() {
    return tables.openGrants.stream().map(this::held).toList();
  }

  private OpenGrants.Held held(Tables.GrantRow grant) {
    boolean stands = grant.job.state == JobState.RUNNING && grant.holder.enabled && !grant.recalled;
    return new OpenGrants.Held(
        grant.key,
        grant.job.id,
        grant.holder.name,
        grant.remaining(),
        stands,
        !tables.isOnline(grant.holder));
  }

  @Override
  public Optional<Grant> take(Grants.Key key, long jobId, int size) {
    Tables.JobRow job = tables.job(jobId);
    if (!tables.grants.containsKey(key) && job.state == JobState.RUNNING) {
      int wanted = Math.min(size, ungranted(job));
      int available =
          wanted > 0 && job.product.isNumbered() ? tables.serials.provide(job, wanted) : wanted;
      Tables.StationRow holder = tables.stationWith(key.outbox());
      if (available > 0 && holder.enabled) {
        insert(new Tables.GrantRow(key, holder, job, available));
      }
    }
    return Optional.ofNullable(tables.grants.get(key)).map(this::read);
  }

  private void insert(Tables.GrantRow grant) {
    grant.activeAt = tables.clock.instant();
    if (grant.job.product.isNumbered()) {
      grant.serials = tables.serials.assign(grant);
    }
    tables.grants.put(grant.key, grant);
    tables.openGrants.add(grant);
  }

  @Override
  public Optional<Grant> find(Grants.Key key) {
    return Optional.ofNullable(tables.grants.get(key)).map(this::read);
  }

  private Grant read(Tables.GrantRow grant) {
    boolean open = tables.openGrants.contains(grant);
    Product product = grant.job.product;
    return new Grant(
        grant.key.number(),
        grant.job.id,
        open ? grant.size : 0,
        product.recipe.settings(),
        product.imageSha256,
        open ? grant.serials : List.of());
  }

  @Override
  public void recallIdle() {
    Instant idleSince = tables.clock.instant().minus(IDLE_LIMIT);
    for (Tables.GrantRow grant : tables.openGrants) {
      grant.recalled |=
          grant.activeAt.isBefore(idleSince)
              && !grant.job.state.hasEnded()
              && ungranted(grant.job) <= 0;
    }
  }

  @Override
  public Instant now() {
    return tables.clock.instant();
  }

  @Override
  public void releaseSilentSince(Instant time) {
    tables.release(
        grant -> grant.activeAt.isBefore(time) && grant.holder.seenAt.isBefore(time), false);
  }
}
