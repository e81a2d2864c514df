package flashline.server.auth;

import static java.nio.charset.StandardCharsets.UTF_8;

import flashline.core.access.Caller;
import flashline.core.access.Role;
import flashline.core.access.Secrets;
import flashline.core.disk.DurableFiles;
import flashline.core.error.RefusedException;
import flashline.core.error.UnavailableException;
import flashline.core.image.Sha256;
import flashline.core.job.Labels;
import flashline.db.access.Tokens;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Issues tokens, and says who is behind one. */
public final class Gate {
  private static final String PREFIX = "fl_";
  private static final String BEARER = "Bearer ";

  private final Tokens tokens;

  /** A new token. It is shown this once. */
  public record Issued(String token, String name, Role role) {}

  public Gate(Tokens tokens) {
    this.tokens = tokens;
  }

  public Issued issue(Caller holder, String actor) {
    Labels.required("name", holder.name());
    String token = PREFIX + Secrets.generate();
    tokens.add(hashOf(token), holder, actor);
    return new Issued(token, holder.name(), holder.role());
  }

  /** If the database has no token at all, writes an admin's to the file and returns true. */
  public boolean issueFirst(Path file) {
    String token = PREFIX + Secrets.generate();
    return tokens.addFirst(hashOf(token), new Caller("admin", Role.ADMIN), () -> save(token, file));
  }

  /** The caller of a request with this Authorization header, if their role is enough. */
  public Caller admit(@Nullable String authorization, Role needed) {
    if (authorization == null
        || !authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
      throw unknown("Send a token, as 'Authorization: Bearer TOKEN'.");
    }
    Caller caller =
        tokens
            .holderOf(hashOf(authorization.substring(BEARER.length()).strip()))
            .orElseThrow(() -> unknown("The coordinator does not know this token."));
    if (!caller.role().includes(needed)) {
      throw new RefusedException(
          RefusedException.Reason.FORBIDDEN,
          "This needs the role %s, and the token of %s has the role %s."
              .formatted(needed.word(), caller.name(), caller.role().word()));
    }
    return caller;
  }

  private static RefusedException unknown(String message) {
    return new RefusedException(RefusedException.Reason.UNAUTHENTICATED, message);
  }

  /** A token is long and random, so a quick hash is as safe as a slow one. */
  private static String hashOf(String token) {
    return Sha256.of(token.getBytes(UTF_8));
  }

  private static void save(String token, Path file) {
    try {
      DurableFiles.write(file, (token + "\n").getBytes(UTF_8));
    } catch (IOException e) {
      throw new UnavailableException(
          "Cannot write the admin token: %s.".formatted(DurableFiles.describe(e)), e);
    }
  }
}
