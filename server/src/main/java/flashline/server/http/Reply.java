package flashline.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import flashline.core.json.Json;
import java.io.IOException;
import java.io.Writer;

/** An answer that is more than a JSON value with status 200. */
public sealed interface Reply {
  /** An answer that is whole in memory. */
  final class Whole implements Reply {
    final int status;
    final String contentType;
    final byte[] body;

    public Whole(int status, String contentType, byte[] body) {
      this.status = status;
      this.contentType = contentType;
      this.body = body;
    }
  }

  /** Text of any length, sent as fast as the client takes it. */
  record Download(String contentType, String fileName, Text text) implements Reply {}

  /** Writes a download. */
  interface Text {
    void writeTo(Writer writer) throws IOException;
  }

  static Whole json(int status, Object value) {
    return new Whole(status, "application/json", Json.text(value).getBytes(UTF_8));
  }

  static Whole created(Object value) {
    return json(201, value);
  }
}
