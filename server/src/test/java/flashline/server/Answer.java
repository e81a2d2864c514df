package flashline.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import flashline.core.json.Json;
import java.net.http.HttpHeaders;
import java.util.List;

/** What a coordinator answered. */
@SuppressWarnings("ArrayRecordComponent") // Answers are never compared.
public record Answer(int status, HttpHeaders headers, byte[] bytes) {
  public String text() {
    return new String(bytes, UTF_8);
  }

  public String header(String name) {
    return headers.firstValue(name).orElse("");
  }

  /** Fails unless the request succeeded. */
  public Answer ok() {
    assertThat(status).as(() -> "the status of the answer " + text()).isBetween(200, 299);
    return this;
  }

  /** The JSON of a request that succeeded. */
  public JsonNode json() {
    return as(JsonNode.class);
  }

  public <T> T as(Class<T> type) {
    return Json.parse(ok().text(), type);
  }

  /** The items of a page. */
  public <T> List<T> items(Class<T> type) {
    return json()
        .get("items")
        .valueStream()
        .map(item -> Json.parse(item.toString(), type))
        .toList();
  }

  /** Fails unless this is a problem with the status, and returns its detail. */
  public String refusal(int expectedStatus) {
    assertThat(status).as(() -> "the status of the answer " + text()).isEqualTo(expectedStatus);
    assertThat(header("Content-Type")).isEqualTo("application/problem+json");
    return Json.parse(text(), JsonNode.class).get("detail").asText();
  }
}
