package flashline.core.part;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import flashline.core.error.BadInputException;
import flashline.core.json.Hex;
import flashline.core.json.Json;
import flashline.core.text.TomlFile;
import flashline.core.text.UserFile;
import java.nio.file.Path;
import java.util.Collection;
import java.util.stream.Stream;

/** The TOML form of a part. */
public final class PartFile {
  private static final int MAX_BYTES = 64 * 1024;
  private static final int CFI_BYTES_PER_LINE = 16;

  private PartFile() {}

  public static Part read(Path file) {
    return read(file.toString(), UserFile.read(file, MAX_BYTES));
  }

  public static Part read(String fileName, byte[] bytes) {
    // A newer format may have keys that we do not know, and its version is the better complaint.
    JsonNode format = TomlFile.readTree(fileName, bytes).path("format");
    if (format.isInt() && format.intValue() > Part.FORMAT) {
      throw new BadInputException(
          "%s: format %s needs a newer Flashline; this one reads format %d."
              .formatted(fileName, format, Part.FORMAT));
    }
    return TomlFile.read(fileName, bytes, Part.class);
  }

  /** The text of a file that reads back as this part, laid out for a person to edit. */
  public static String write(Part part) {
    StringBuilder toml = new StringBuilder(heading(part));
    part.modes().forEach(mode -> toml.append(table("[[modes]]", mode)));
    toml.append(table("[supply]", part.supply()));
    toml.append(table("[timing]", part.timing()));
    Protection protection = part.protection();
    if (protection != null) {
      toml.append("\n[protection]\nblocksPerGroup = %d\n".formatted(protection.blocksPerGroup()));
      if (protection.inSystem() != null) {
        toml.append(table("[protection.inSystem]", protection.inSystem()));
      }
    }
    if (part.cfi() != null) {
      toml.append(cfi(part.cfi()));
    }
    return toml.toString();
  }

  private static String heading(Part part) {
    return """
        format = %d
        name = %s
        description = %s

        regions = %s

        features = %s
        """
        .formatted(
            part.format(),
            Json.text(part.name()),
            Json.text(part.description()),
            list(part.regions()),
            list(part.features()));
  }

  private static String cfi(Cfi cfi) {
    StringBuilder toml = new StringBuilder("\n[cfi]\n");
    if (cfi.securityCodeAddress() != null) {
      toml.append("securityCodeAddress = %s\n".formatted(Hex.format(cfi.securityCodeAddress())));
    }
    String lines =
        cfi.table().replaceAll("((?:.. ){%d}..) ".formatted(CFI_BYTES_PER_LINE - 1), "$1\n");
    return toml.append("table = \"\"\"\n").append(lines).append("\n\"\"\"\n").toString();
  }

  private static String list(Collection<?> entries) {
    return entries.stream()
        .map(entry -> "  " + value(Json.MAPPER.valueToTree(entry)) + ",\n")
        .collect(joining("", "[\n", "]"));
  }

  private static String table(String header, Object fields) {
    return pairs(Json.MAPPER.valueToTree(fields))
        .collect(joining("\n", "\n" + header + "\n", "\n"));
  }

  private static Stream<String> pairs(JsonNode table) {
    return table.propertyStream().map(field -> field.getKey() + " = " + value(field.getValue()));
  }

  private static String value(JsonNode value) {
    if (value.isObject()) {
      return pairs(value).collect(joining(", ", "{ ", " }"));
    }
    boolean hexNumber = value.isTextual() && value.textValue().startsWith("0x");
    return hexNumber ? value.textValue() : value.toString();
  }
}
