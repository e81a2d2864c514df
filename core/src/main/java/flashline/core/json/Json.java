package flashline.core.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import flashline.core.error.BadInputException;

/** JSON between our own programs. Unknown keys are skipped, so a newer peer may add some. */
public final class Json {
  public static final int MAX_NESTING = 32;

  public static final ObjectMapper MAPPER =
      JsonMapper.builder(boundedFactory())
          .addModule(new JavaTimeModule())
          .addModule(UtcTime.module())
          .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
          .disable(SerializationFeature.WRITE_DURATIONS_AS_TIMESTAMPS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private Json() {}

  public static String text(Object value) {
    try {
      return MAPPER.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("Cannot write " + value.getClass() + " as JSON", e);
    }
  }

  public static <T> T parse(String json, Class<T> type) {
    try {
      T value = MAPPER.readValue(json, type);
      if (value == null) {
        throw new BadInputException("The JSON is null.");
      }
      return value;
    } catch (JsonProcessingException e) {
      throw new BadInputException("Bad JSON: " + e.getOriginalMessage(), e);
    }
  }

  private static JsonFactory boundedFactory() {
    var constraints = StreamReadConstraints.builder().maxNestingDepth(MAX_NESTING).build();
    return JsonFactory.builder().streamReadConstraints(constraints).build();
  }
}
