package flashline.agent.station.link;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.databind.JsonNode;
import flashline.agent.station.Grants;
import flashline.core.json.Json;
import flashline.core.protocol.FromStation;
import flashline.core.protocol.ToStation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds docs/station-protocol.md to the messages, key by key. */
class ProtocolPageTest {
  private static final Pattern EXAMPLE = Pattern.compile("\\{\"type\"[^`]*");

  @ParameterizedTest
  @ValueSource(classes = {FromStation.class, ToStation.class})
  void showsEveryMessageAsItIsWritten(Class<?> direction) throws IOException {
    Map<String, JsonNode> examples = examplesByType();
    for (JsonSubTypes.Type message : direction.getAnnotation(JsonSubTypes.class).value()) {
      assertThat(examples).containsKey(message.name());
      JsonNode example = examples.get(message.name());
      Object read = Json.parse(example.toString(), direction);
      assertThat(Json.parse(Json.text(read), JsonNode.class)).isEqualTo(example);
    }
  }

  private static Map<String, JsonNode> examplesByType() throws IOException {
    String page =
        Files.readString(Path.of("../docs/station-protocol.md"))
            .replace("\"part\": {}", "\"part\": " + Json.text(Grants.PLAIN));
    return EXAMPLE
        .matcher(page)
        .results()
        .map(MatchResult::group)
        .map(text -> Json.parse(text, JsonNode.class))
        .collect(toMap(example -> example.get("type").asText(), example -> example));
  }
}
