package flashline.cli.settings;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import flashline.core.error.BadInputException;
import flashline.core.text.Excerpt;
import flashline.core.text.TomlFile;
import flashline.core.text.UserFile;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.OptionSpec;

/** A TOML file whose keys are the names of flags. */
final class SettingsFile {
  private static final int MAX_BYTES = 256 * 1024;

  private SettingsFile() {}

  /** By the names of the known options, such as {@code --listen}. */
  static Map<String, Setting> read(Path file, Map<String, OptionSpec> known) {
    Map<String, Setting> settings = new HashMap<>();
    for (Map.Entry<String, JsonNode> entry :
        TomlFile.readTree(file.toString(), UserFile.read(file, MAX_BYTES)).properties()) {
      OptionSpec option = known.get("--" + entry.getKey());
      if (option == null) {
        String keys = known.keySet().stream().map(flag -> flag.substring(2)).collect(joining(", "));
        throw new BadInputException(
            "%s: %s is not a setting. The settings are: %s."
                .formatted(file, Excerpt.of(entry.getKey()), keys));
      }
      String origin = "'%s' in %s".formatted(entry.getKey(), file);
      List<String> values = valuesOf(origin, entry.getValue(), option);
      settings.put(
          option.longestName(),
          new Setting(
              origin, option.type() == Path.class ? besideFile(file, origin, values) : values));
    }
    return settings;
  }

  private static List<String> valuesOf(String origin, JsonNode value, OptionSpec option) {
    List<JsonNode> items =
        value.isArray() && option.isMultiValue() ? value.valueStream().toList() : List.of(value);
    if (!items.stream().allMatch(JsonNode::isValueNode)) {
      throw new BadInputException("%s must be one plain value.".formatted(origin));
    }
    return items.stream().map(JsonNode::asText).toList();
  }

  private static List<String> besideFile(Path file, String origin, List<String> paths) {
    try {
      return paths.stream().map(path -> file.resolveSibling(path).toString()).toList();
    } catch (InvalidPathException e) {
      throw new BadInputException("%s is not a path.".formatted(origin), e);
    }
  }
}
