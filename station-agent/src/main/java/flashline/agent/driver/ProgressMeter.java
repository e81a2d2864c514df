package flashline.agent.driver;

/** Hears how far long work has come. */
@FunctionalInterface
public interface ProgressMeter {
  ProgressMeter NONE = (done, total) -> {};

  void update(long done, long total);
}
