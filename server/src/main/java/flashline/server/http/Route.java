package flashline.server.http;

import flashline.core.access.Role;
import org.jspecify.annotations.Nullable;

/**
 * One thing that can be asked over HTTP.
 *
 * @param path with parameters like {@code /jobs/:id}
 * @param role what the caller needs, or null if anyone may ask
 */
public record Route(
    Method method, String path, @Nullable Role role, int maxBodyBytes, Handler handler) {
  public static final String API = "/api/v1";
  private static final int USUAL_BODY_BYTES = 256 * 1024;

  /** The methods in use. */
  public enum Method {
    GET,
    POST
  }

  /** Answers a request on a thread that may block. */
  public interface Handler {
    /** A {@link Reply}, or any other value to be sent as JSON. */
    Object answer(Request request);
  }

  public static Route get(String apiPath, Role role, Handler handler) {
    return new Route(Method.GET, API + apiPath, role, 0, handler);
  }

  public static Route post(String apiPath, Role role, Handler handler) {
    return new Route(Method.POST, API + apiPath, role, USUAL_BODY_BYTES, handler);
  }

  public Route takingUpTo(int bodyBytes) {
    return new Route(method, path, role, bodyBytes, handler);
  }
}
