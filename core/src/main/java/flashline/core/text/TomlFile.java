package flashline.core.text;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.toml.TomlFactory;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import flashline.core.error.BadInputException;

/**
 * A TOML file that a person wrote. It is bound by the rules of {@link StrictBinding}, so its keys
 * are those of the same record in JSON.
 */
public final class TomlFile {
  private static final int MAX_NESTING = 32;
  private static final TomlMapper MAPPER =
      new TomlMapper(
          TomlFactory.builder()
              .streamReadConstraints(
                  StreamReadConstraints.builder().maxNestingDepth(MAX_NESTING).build())
              .build());

  private TomlFile() {}

  public static <T> T read(String fileName, byte[] bytes, Class<T> type) {
    return StrictBinding.bind(fileName, readTree(fileName, bytes), type);
  }

  /** The file's keys and values, for a look at its version before it is bound. */
  public static ObjectNode readTree(String fileName, byte[] bytes) {
    try {
      return MAPPER.readValue(TextDecoder.decode(bytes) + "\n", ObjectNode.class);
    } catch (JsonProcessingException e) {
      JsonLocation location = e.getLocation();
      String line = location == null ? "" : " line " + location.getLineNr();
      throw new BadInputException(
          "%s%s: this is not valid TOML: %s.".formatted(fileName, line, e.getOriginalMessage()), e);
    }
  }
}
