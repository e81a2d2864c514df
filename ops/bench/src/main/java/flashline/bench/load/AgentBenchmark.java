package flashline.bench.load;

import static java.util.Objects.requireNonNull;

import flashline.bench.Benchmark;
import flashline.bench.Figure;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** What an agent with 64 simulated sockets at datasheet speed loses between cycles. */
public final class AgentBenchmark implements Benchmark {
  private static final int SOCKETS = 64;
  private static final int ROUNDS = 5;
  private static final int FIRMWARE_BYTES = 1 << 20;

  /** Each socket's time in cycles, by the chips' own clocks, against its time at work. */
  private static final String PARTS_PER_MILLION =
      """
      SELECT 1e6 * sum(device_micros) / sum(wall_micros)
      FROM (
        SELECT sum(identify_micros + check_protection_micros + check_blank_micros
                   + coalesce(erase_micros, 0) + program_micros + verify_micros) AS device_micros,
               extract(epoch FROM max(ended_at) - min(started_at)) * 1e6 AS wall_micros
        FROM cycle
        GROUP BY socket
      ) AS sockets
      """;

  @Override
  public String name() {
    return "agent";
  }

  @Override
  public List<Figure> run() throws IOException {
    try (Site site = new Site()) {
      site.startCoordinator();
      site.createJob(SOCKETS * ROUNDS, FIRMWARE_BYTES);
      String token = requireNonNull(site.tokens(List.of("bench")).get("bench"));
      Process agent =
          site.launch(
              "256m",
              Map.of("FLASHLINE_TOKEN", token, "FLASHLINE_SERVER", site.url.toString()),
              "agent",
              "--name",
              "bench",
              "--data",
              site.directory.resolve("agent").toString(),
              "--socket",
              "sim:M29F016D,count=" + SOCKETS);
      try {
        site.await(
            "the job to complete", () -> site.number("SELECT passed FROM job") == SOCKETS * ROUNDS);
      } finally {
        agent.destroy();
        agent.onExit().join();
      }
      return List.of(
          Figure.of(
                  "Chips per hour, of what device time allows",
                  site.number(PARTS_PER_MILLION) / 1e4,
                  "%")
              .atLeast(98));
    }
  }
}
