package flashline.server.auth;

import static java.nio.charset.StandardCharsets.UTF_8;

import flashline.core.access.Secrets;
import flashline.core.image.Sha256;

/** A token, or the value of a session's cookie. It does not print itself. */
public record Secret(String text) {
  static Secret generate(String prefix) {
    return new Secret(prefix + Secrets.generate());
  }

  /** It is long and random, so a quick hash is as safe as a slow one. */
  String sha256() {
    return Sha256.of(text.getBytes(UTF_8));
  }

  /** What a page shows to prove that it is the console. It gives the cookie's value to nobody. */
  public String csrfToken() {
    return Sha256.of(("csrf " + text).getBytes(UTF_8));
  }

  @Override
  public String toString() {
    return "(secret)";
  }
}
