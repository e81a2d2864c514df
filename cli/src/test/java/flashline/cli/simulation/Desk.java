package flashline.cli.simulation;

import flashline.core.cycle.Cycle;
import flashline.core.job.JobState;
import java.util.List;

/** What people do and see. */
interface Desk {
  /** Where a job stands, and its count of good chips. */
  record Progress(JobState state, int quantity, int passed) {}

  long createJob(Product product, int quantity);

  /** Pauses, resumes or cancels a job that has not ended. */
  void setState(long job, JobState state);

  /** Returns how many cycles were taken from the station. */
  int release(String station);

  void setEnabled(String station, boolean enabled);

  void setSocketEnabled(String station, int socket, boolean enabled);

  Progress progress(long job);

  /** In the order of recording. */
  List<Cycle> cycles();
}
