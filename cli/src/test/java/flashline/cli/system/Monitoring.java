package flashline.cli.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import flashline.cli.Run;
import flashline.core.OutsideProgram;
import flashline.core.json.Json;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Holds the shipped Prometheus and Grafana files against a running demo. */
final class Monitoring {
  private static final Pattern METRIC = Pattern.compile("\\b(?:flashline|jvm)_\\w+");

  private final Line line;
  private final Path ops;
  private final String token;

  Monitoring(Line line, Path home, String token) {
    this.line = line;
    this.ops = home.resolve("ops");
    this.token = token;
  }

  void check() throws IOException {
    Path configuration = ops.resolve("prometheus/prometheus.yml");
    Files.writeString(
        configuration,
        Line.read(configuration)
            .replace("coordinator:8440", "127.0.0.1:" + line.portOf("demo"))
            .replace("15s", "1s"));
    Files.writeString(ops.resolve("prometheus/flashline.token"), token);
    line.write("metrics.txt", get(line.urls() + "/metrics").getBytes(UTF_8));
    promtool("check metrics <metrics.txt");
    promtool("test rules '%s'".formatted(ops.resolve("prometheus/alerts.test.yml")));

    String address = "127.0.0.1:" + Line.freePort();
    Program prometheus =
        line.start(
            Map.of(),
            List.of(
                OutsideProgram.require("prometheus"),
                "--config.file=" + configuration,
                "--storage.tsdb.path=series",
                "--web.listen-address=" + address));
    await()
        .atMost(Program.PATIENCE)
        .ignoreExceptions()
        .until(() -> !query(address, "flashline_cycles_total > 100").isEmpty());
    assertThat(metricsInUse())
        .hasSizeGreaterThan(10)
        .allSatisfy(metric -> assertThat(query(address, metric)).as(metric).isNotEmpty());
    assertThat(dashboard().findValuesAsText("expr"))
        .isNotEmpty()
        .allSatisfy(expression -> query(address, expression));
    prometheus.stop();
  }

  private JsonNode dashboard() {
    return Json.parse(Line.read(ops.resolve("grafana/flashline.json")), JsonNode.class);
  }

  private List<String> metricsInUse() {
    String text = dashboard() + Line.read(ops.resolve("prometheus/alerts.yml"));
    return METRIC.matcher(text).results().map(found -> found.group()).distinct().toList();
  }

  private void promtool(String arguments) {
    Run run =
        line.start(
                Map.of(), List.of("sh", "-c", OutsideProgram.require("promtool") + " " + arguments))
            .awaitExit();
    assertThat(run.exitCode()).as("%s%s", run.out(), run.err()).isZero();
  }

  private JsonNode query(String address, String expression) {
    JsonNode answer =
        Json.parse(
            get(
                "http://%s/api/v1/query?query=%s"
                    .formatted(address, URLEncoder.encode(expression, UTF_8))),
            JsonNode.class);
    assertThat(answer.path("status").asText()).as(expression).isEqualTo("success");
    return answer.at("/data/result");
  }

  private String get(String url) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(url)).header("Authorization", "Bearer " + token).build();
    return HttpClient.newHttpClient()
        .sendAsync(request, HttpResponse.BodyHandlers.ofString())
        .join()
        .body();
  }
}
