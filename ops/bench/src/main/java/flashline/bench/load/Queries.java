package flashline.bench.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import flashline.server.http.Route;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLConnection;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;

/** What people ask over HTTP, timed. */
final class Queries {
  private static final int TRACES_PER_SECOND = 100;
  private static final int VIEW_REPEATS = 5;

  private final Site site;
  private final String authorization;

  Queries(Site site) {
    this.site = site;
    this.authorization = "Bearer " + site.adminToken();
  }

  /** Codes and serials of chips from all over the history, in turn. */
  List<String> someChips(Duration forTracingThisLong) {
    return site.database.list(
        """
        SELECT CASE WHEN pick % 2 = 0 THEN security_code ELSE serial END AS name
        FROM (
          SELECT pick, 1 + (random() * ((SELECT max(id) FROM cycle) - 1))::bigint AS id
          FROM generate_series(1, ?) AS pick
        ) AS picks
        JOIN cycle USING (id)
        ORDER BY pick
        """,
        row -> row.text("name"), forTracingThisLong.toSeconds() * TRACES_PER_SECOND);
  }

  /** Traces on a fixed schedule. Each latency runs from when its request was due. */
  Histogram traceMicros(List<String> chips) {
    Histogram micros = new Histogram(3);
    long due = System.nanoTime();
    for (String chip : chips) {
      due += TimeUnit.SECONDS.toNanos(1) / TRACES_PER_SECOND;
      Site.pause(Duration.ofNanos(due - System.nanoTime()));
      String answer = text("/trace?q=" + chip);
      micros.recordValue((System.nanoTime() - due) / 1000);
      if (!answer.contains("\"notFound\":[]")) {
        throw new IllegalStateException("%s was not found: %s".formatted(chip, answer));
      }
    }
    return micros;
  }

  /** The median time of each request that the console's yield page can make, by its address. */
  Map<String, Double> yieldViewMillis() {
    String lastDays =
        "from=" + Instant.now().minus(Duration.ofDays(7)).truncatedTo(ChronoUnit.SECONDS);
    long job = site.number("SELECT max(id) FROM job WHERE created_by = 'past'");
    Map<String, Double> millis = new LinkedHashMap<>();
    for (String filter :
        List.of(
            "",
            lastDays,
            "job=" + job,
            "lot=lot-1",
            "part=M29F016D",
            "station=past-7",
            "station=past-7&socket=2")) {
      for (String view :
          List.of(
              "?by=hour&",
              "?by=day&",
              "?by=job&",
              "?by=lot&",
              "?by=station&",
              "?by=socket&",
              "/failures?",
              "/step-times?")) {
        String address = ("/yield" + view + filter).replaceFirst("[?&]$", "");
        millis.put(address, medianMillis(address));
      }
    }
    return millis;
  }

  private double medianMillis(String address) {
    double[] millis = new double[VIEW_REPEATS];
    for (int repeat = 0; repeat < VIEW_REPEATS; repeat++) {
      long start = System.nanoTime();
      text(address);
      millis[repeat] = (System.nanoTime() - start) / 1e6;
    }
    Arrays.sort(millis);
    return millis[VIEW_REPEATS / 2];
  }

  /** Rows per second of an export of the past. */
  double exportRate(String format) throws IOException {
    String until = Instant.now().minus(Duration.ofDays(1)).truncatedTo(ChronoUnit.DAYS).toString();
    long expected =
        site.number("SELECT count(*) FROM cycle WHERE started_at < ?::timestamptz", until);
    long start = System.nanoTime();
    long lines;
    try (InputStream body = open("/exports/cycles?to=%s&format=%s".formatted(until, format))) {
      lines = countLines(body);
    }
    if (lines != expected + (format.equals("csv") ? 1 : 0)) {
      throw new IllegalStateException(
          "An export of %d cycles has %d lines".formatted(expected, lines));
    }
    return expected * 1e9 / (System.nanoTime() - start);
  }

  private static long countLines(InputStream text) throws IOException {
    long lines = 0;
    byte[] chunk = new byte[1 << 16];
    for (int length = text.read(chunk); length >= 0; length = text.read(chunk)) {
      for (int index = 0; index < length; index++) {
        lines += chunk[index] == '\n' ? 1 : 0;
      }
    }
    return lines;
  }

  private String text(String address) {
    try (InputStream body = open(address)) {
      return new String(body.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(address, e);
    }
  }

  /**
   * This client has no thread of its own to wait for, and keeps its connection. It throws on an
   * error status.
   */
  private InputStream open(String address) throws IOException {
    URLConnection request = site.url.resolve(Route.API + address).toURL().openConnection();
    request.setRequestProperty("Authorization", authorization);
    return request.getInputStream();
  }
}
