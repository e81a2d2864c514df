package flashline.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import flashline.core.error.RefusedException;
import flashline.server.auth.Secret;
import io.vertx.core.MultiMap;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The other end of a request: where it is, and what it shows to be let in. */
public final class Client {
  private static final String BEARER = "Bearer ";
  private static final String COOKIE = "flashline_session";
  private static final String CSRF_HEADER = "X-CSRF-Token";

  private final MultiMap headers;
  private final boolean tls;
  private final String address;
  private final @Nullable Cookie cookie;

  Client(HttpServerRequest http) {
    headers = http.headers();
    tls = http.isSSL();
    address = String.valueOf(http.remoteAddress().hostAddress());
    cookie = http.getCookie(COOKIE);
  }

  public String address() {
    return address;
  }

  Optional<String> header(String name) {
    return Optional.ofNullable(headers.get(name));
  }

  /** The session that the request stands on. A token goes before a cookie. */
  public Optional<Secret> session() {
    if (cookie == null || headers.contains(HttpHeaders.AUTHORIZATION)) {
      return Optional.empty();
    }
    return Optional.of(new Secret(cookie.getValue()));
  }

  /** A Set-Cookie header that gives this client a session, which no script or other site sees. */
  public String cookie(Secret session, Duration lifetime) {
    // Behind a proxy that ends TLS, only the browser knows.
    boolean secure = tls || header("Origin").orElse("").startsWith("https:");
    return "%s=%s; Path=%s; Max-Age=%d; HttpOnly; SameSite=Strict%s"
        .formatted(
            COOKIE, session.text(), Route.API, lifetime.toSeconds(), secure ? "; Secure" : "");
  }

  Secret secret() {
    return session().orElseGet(this::token);
  }

  Secret token() {
    return header("Authorization")
        .filter(value -> value.regionMatches(true, 0, BEARER, 0, BEARER.length()))
        .map(value -> new Secret(value.substring(BEARER.length()).strip()))
        .orElseThrow(
            () ->
                RefusedException.unauthenticated(
                    "Sign in, or send a token as 'Authorization: Bearer TOKEN'."));
  }

  /** Refuses what a browser sends for a page that is not ours. Other programs name no origin. */
  void checkOrigin() {
    boolean ours =
        header("Sec-Fetch-Site")
            .map("same-origin"::equals)
            .or(() -> header("Origin").map(this::namesOurHost))
            .orElse(true);
    if (!ours) {
      throw RefusedException.forbidden("A page of another site cannot make changes here.");
    }
  }

  /** A browser sends its cookie whoever asks it to, so a change must show more than that. */
  void checkCsrfToken() {
    byte[] shown = header(CSRF_HEADER).orElse("").getBytes(UTF_8);
    if (session()
        .filter(secret -> !MessageDigest.isEqual(secret.csrfToken().getBytes(UTF_8), shown))
        .isPresent()) {
      throw RefusedException.forbidden(
          "A change needs the session's csrfToken in the header %s. Reload the page."
              .formatted(CSRF_HEADER));
    }
  }

  private boolean namesOurHost(String origin) {
    String host = header("Host").orElse("");
    return origin.equalsIgnoreCase("https://" + host)
        || (!tls && origin.equalsIgnoreCase("http://" + host));
  }
}
