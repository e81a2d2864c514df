package flashline.core.job;

import flashline.core.json.Word;

/** Where a job stands. Only a running job is granted to stations. */
public enum JobState implements Word {
  RUNNING,
  /** Stopped by a person. */
  PAUSED,
  /** Stopped by a rule, until a person has looked. */
  HELD,
  COMPLETED,
  CANCELLED;

  public boolean hasEnded() {
    return this == COMPLETED || this == CANCELLED;
  }
}
