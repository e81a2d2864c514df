package flashline.cli.client;

import flashline.core.error.BadInputException;
import flashline.core.net.ListenAddress;
import flashline.core.net.Trust;
import flashline.core.text.TextDecoder;
import flashline.core.text.UserFile;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the coordinator is, and the token to show it. */
public final class ServerOptions {
  private static final String USUAL_SERVER = "http://127.0.0.1:8440";
  private static final int MAX_TOKEN_FILE_BYTES = 4096;

  @Option(
      names = "--server",
      paramLabel = "URL[,URL...]",
      description = "The coordinators. Default: FLASHLINE_SERVER, or " + USUAL_SERVER + ".")
  private String server = USUAL_SERVER;

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "A file that holds the token. Default: the token in FLASHLINE_TOKEN.")
  private @Nullable Path tokenFile;

  @Option(
      names = "--ca",
      paramLabel = "FILE",
      description = "The certificate of a private authority, for https. Default: FLASHLINE_CA.")
  private @Nullable Path authorityFile;

  /** At least one, each like {@code http://host:8440} with no slash at its end. */
  public List<URI> urls() {
    return Arrays.stream(server.split(",", -1)).map(ServerOptions::url).toList();
  }

  public String token() {
    if (tokenFile != null) {
      return tokenIn(tokenFile);
    }
    return environment("FLASHLINE_TOKEN")
        .map(token -> checked("FLASHLINE_TOKEN", token))
        .orElseThrow(
            () ->
                new BadInputException(
                    "A token is needed. Set FLASHLINE_TOKEN, or give --token-file FILE."));
  }

  public Trust trust() {
    return authorityFile == null ? Trust.SYSTEM : Trust.only(authorityFile);
  }

  public ApiClient connect() {
    return new ApiClient(urls(), token(), trust());
  }

  public static String tokenIn(Path file) {
    return checked(file.toString(), TextDecoder.decode(UserFile.read(file, MAX_TOKEN_FILE_BYTES)));
  }

  /** The message leaves the text out, since it may be a token after all. */
  private static String checked(String source, String text) {
    if (!text.strip().matches("[\\w.~+/=-]+")) {
      throw new BadInputException("%s must hold a token and nothing else.".formatted(source));
    }
    return text.strip();
  }

  private static URI url(String text) {
    String refusal = "'%s' is not a coordinator's address, like %s.".formatted(text, USUAL_SERVER);
    try {
      URI url = new URI(text.strip().replaceFirst("/+$", ""));
      boolean isHttp = "http".equals(url.getScheme()) || "https".equals(url.getScheme());
      if (!isHttp
          || url.getHost() == null
          || url.getPort() > ListenAddress.HIGHEST_PORT
          || url.getQuery() != null
          || url.getFragment() != null) {
        throw new BadInputException(refusal);
      }
      return url;
    } catch (URISyntaxException e) {
      throw new BadInputException(refusal, e);
    }
  }

  private static Optional<String> environment(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isBlank());
  }
}
