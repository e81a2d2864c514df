package flashline.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import flashline.core.access.Role;
import flashline.core.error.BadInputException;
import flashline.core.serial.SerialList;
import flashline.core.trace.Trace;
import flashline.server.http.Request;
import flashline.server.http.Route;
import java.net.URLDecoder;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a list from a user's file as the command does, for callers that have only the file. */
public final class SerialListRoutes {
  /** In the order of the file. */
  public record Serials(List<String> serials) {}

  private SerialListRoutes() {}

  public static List<Route> routes() {
    return List.of(
        Route.post("/serial-lists", Role.ENGINEER, SerialListRoutes::readSerials)
            .takingUpTo(SerialList.MAX_FILE_BYTES),
        Route.post("/trace-lists", Role.VIEWER, SerialListRoutes::readLookups)
            .takingUpTo(SerialList.MAX_FILE_BYTES));
  }

  private static Serials readSerials(Request request) {
    return new Serials(SerialList.read(fileName(request), request.bytes(), column(request)));
  }

  private static Trace.Queries readLookups(Request request) {
    return new Trace.Queries(
        SerialList.readLookups(fileName(request), request.bytes(), column(request)));
  }

  private static String fileName(Request request) {
    return text(request, "File-Name").orElse("The list");
  }

  private static @Nullable String column(Request request) {
    return text(request, "List-Column").orElse(null);
  }

  /** A header carries only ASCII, so names come percent-encoded. */
  private static Optional<String> text(Request request, String header) {
    try {
      return request
          .header(header)
          .filter(value -> !value.isEmpty())
          .map(value -> URLDecoder.decode(value, UTF_8));
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "The header %s is not properly percent-encoded.".formatted(header), e);
    }
  }
}
