package flashline.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import flashline.core.access.Caller;
import flashline.core.access.Role;
import flashline.core.image.Placement;
import flashline.core.image.ReadOptions;
import flashline.core.job.Job;
import flashline.core.job.JobOrder;
import flashline.core.json.Json;
import flashline.core.recipe.Recipe;
import flashline.core.recipe.RecipeImage;
import flashline.core.serial.SerialCounter;
import flashline.core.serial.SerialRule;
import flashline.server.http.Route;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Asks a coordinator over HTTP, with fixed headers.
 *
 * @param base what each path is appended to: the API, unless {@link #atRoot} was called
 */
public record TestClient(HttpClient http, String base, Map<String, String> headers) {
  public static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final HttpClient PLAIN =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  public static TestClient of(URI server) {
    return new TestClient(PLAIN, server + Route.API, Map.of());
  }

  public TestClient atRoot() {
    return new TestClient(http, base.replace(Route.API, ""), headers);
  }

  public TestClient with(String header, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(header, value);
    return new TestClient(http, base, more);
  }

  public TestClient withToken(String token) {
    return with("Authorization", "Bearer " + token);
  }

  public Answer get(String path) {
    return send("GET", path, BodyPublishers.noBody());
  }

  public Answer delete(String path) {
    return send("DELETE", path, BodyPublishers.noBody());
  }

  public Answer post(String path) {
    return send("POST", path, BodyPublishers.noBody());
  }

  /** Bytes and text are sent as they are, and anything else as JSON. */
  public Answer post(String path, Object body) {
    if (body instanceof byte[] bytes) {
      return send("POST", path, BodyPublishers.ofByteArray(bytes));
    }
    return send(
        "POST",
        path,
        BodyPublishers.ofString(body instanceof String text ? text : Json.text(body)));
  }

  public Answer send(String method, String path, HttpRequest.BodyPublisher body) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(base + path)).method(method, body).timeout(PATIENCE);
    headers.forEach(request::header);
    HttpResponse<byte[]> response =
        http.sendAsync(request.build(), BodyHandlers.ofByteArray()).join();
    return new Answer(response.statusCode(), response.headers(), response.body());
  }

  public String newToken(Role role, String name) {
    return post("/tokens", new Caller(name, role)).json().get("token").asText();
  }

  /** Uploads a raw image, and returns a one-off recipe that puts it in a test station's part. */
  public Recipe recipeFor(byte[] file, @Nullable SerialRule serials) {
    post("/uploads", file).ok();
    RecipeImage image =
        RecipeImage.of("firmware.bin", file, ReadOptions.DEFAULT, Placement.DEFAULT);
    return Recipe.oneOff(ScriptedStation.PART, null, image, serials);
  }

  /** A job on an image of its own, whose chips get the serials that the format makes. */
  public Job createJob(int quantity, String serialFormat) {
    SerialCounter counter = SerialCounter.withDefaults(serialFormat, null, null, null, null, null);
    SerialRule serials = SerialRule.withDefaults(0x1000, null, null, false, false, counter);
    Recipe recipe = recipeFor(("firmware " + serialFormat).getBytes(UTF_8), serials);
    return post("/jobs", JobOrder.of(recipe, quantity)).as(Job.class);
  }
}
