package flashline.bench;

import java.util.List;

/** One benchmark. To add another, implement this and list it in {@link Benchmarks}. */
public interface Benchmark {
  /** The word that selects it on the command line. */
  String name();

  /** Ends by itself, and throws if the work that it timed gave a wrong result. */
  List<Figure> run() throws Exception;
}
