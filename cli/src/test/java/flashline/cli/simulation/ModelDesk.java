package flashline.cli.simulation;

import flashline.cli.terminal.Progress;
import flashline.core.cycle.Cycle;
import flashline.core.job.JobState;
import java.util.List;
import java.util.Set;

/** The model of people's orders. */
class ModelDesk implements Desk {
  private final Tables tables;

  ModelDesk(Tables tables) {
    this.tables = tables;
  }

  @Override
  public long createJob(Product product, int quantity) {
    Tables.JobRow job = new Tables.JobRow(tables.jobs.size() + 1L, product, quantity);
    tables.jobs.add(job);
    if (product.isNumbered()) {
      tables.serials.reserveFor(job);
    }
    return job.id;
  }

  @Override
  public void setState(long job, JobState state) {
    tables.job(job).state = state;
  }

  @Override
  public int release(String station) {
    return tables.release(grant -> grant.holder.name.equals(station), true);
  }

  @Override
  public void setEnabled(String station, boolean enabled) {
    tables.stations.get(station).enabled = enabled;
  }

  @Override
  public void setSocketEnabled(String station, int socket, boolean enabled) {
    Set<Integer> disabled = tables.stations.get(station).disabledSockets;
    if (enabled) {
      disabled.remove(socket);
    } else {
      disabled.add(socket);
    }
  }

  @Override
  public Progress progress(long id) {
    Tables.JobRow job = tables.job(id);
    return new Progress(job.state, job.quantity, job.passed);
  }

  @Override
  public List<Cycle> cycles() {
    return tables.cycles;
  }
}
