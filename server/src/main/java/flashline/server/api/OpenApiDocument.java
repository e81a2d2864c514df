package flashline.server.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import flashline.core.access.Role;
import flashline.server.http.Route;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The description of the API. People keep it in YAML, and tools get it as JSON. */
public final class OpenApiDocument {
  private OpenApiDocument() {}

  public static Route route() {
    return Route.get("/openapi.json", Role.VIEWER, request -> read());
  }

  private static JsonNode read() {
    try (InputStream yaml = OpenApiDocument.class.getResourceAsStream("openapi.yaml")) {
      return new YAMLMapper().readTree(yaml);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
