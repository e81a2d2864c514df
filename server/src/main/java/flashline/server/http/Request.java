package flashline.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import flashline.core.access.Caller;
import flashline.core.error.BadInputException;
import flashline.core.json.Json;
import flashline.core.json.Word;
import flashline.core.text.StrictBinding;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a caller asked. Anything malformed is refused by name. */
public final class Request {
  private static final int USUAL_PAGE_SIZE = 100;
  private static final int LARGEST_PAGE_SIZE = 1000;

  private final @Nullable Caller caller;
  private final Map<String, String> pathParameters;
  private final Map<String, String> queryParameters;
  private final byte[] body;

  Request(
      @Nullable Caller caller,
      Map<String, String> pathParameters,
      Map<String, String> queryParameters,
      byte[] body) {
    this.caller = caller;
    this.pathParameters = pathParameters;
    this.queryParameters = queryParameters;
    this.body = body;
  }

  /** The name behind the token. */
  public String actor() {
    return requireNonNull(caller, "An open route has no caller").name();
  }

  public String path(String name) {
    return requireNonNull(pathParameters.get(name), name);
  }

  public long pathLong(String name) {
    return number(name, path(name), Long.MAX_VALUE);
  }

  public int pathInt(String name) {
    return (int) number(name, path(name), Integer.MAX_VALUE);
  }

  public Optional<String> query(String name) {
    return Optional.ofNullable(queryParameters.get(name));
  }

  public Optional<Long> queryLong(String name) {
    return query(name).map(text -> number(name, text, Long.MAX_VALUE));
  }

  public <E extends Enum<E> & Word> Optional<E> queryWord(String name, Class<E> type) {
    return query(name).map(word -> Word.parse(type, word));
  }

  public int pageSize() {
    long size = queryLong("limit").orElse((long) USUAL_PAGE_SIZE);
    if (size < 1 || size > LARGEST_PAGE_SIZE) {
      throw new BadInputException("limit must be from 1 to %d.".formatted(LARGEST_PAGE_SIZE));
    }
    return (int) size;
  }

  public byte[] bytes() {
    return body;
  }

  /** The body. An unknown key is refused, since it is most likely a misspelt one. */
  public <T> T json(Class<T> type) {
    JsonNode tree = Json.parse(new String(body, UTF_8), JsonNode.class);
    return StrictBinding.bind("The request", tree, type);
  }

  private static long number(String name, String text, long largest) {
    try {
      long value = Long.parseLong(text);
      if (value >= 0 && value <= largest) {
        return value;
      }
    } catch (NumberFormatException e) {
      throw new BadInputException("%s must be a whole number.".formatted(name), e);
    }
    throw new BadInputException("%s must be from 0 to %d.".formatted(name, largest));
  }
}
