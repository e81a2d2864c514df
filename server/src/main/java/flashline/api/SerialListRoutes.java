package flashline.api;

import flashline.core.access.Role;
import flashline.core.serial.SerialList;
import flashline.core.trace.Trace;
import flashline.server.http.Request;
import flashline.server.http.Route;
import java.util.List;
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
    return request.query("file").orElse("The list");
  }

  private static @Nullable String column(Request request) {
    return request.query("column").orElse(null);
  }
}
