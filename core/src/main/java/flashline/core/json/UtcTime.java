package flashline.core.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.datatype.jsr310.deser.InstantDeserializer;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Optional;

/**
 * Times like {@code 2026-03-02T06:00:00.250Z}, exactly as {@link Instant} reads and writes them.
 * The JDK's general formatter would be a third of the cost of reading a result, so it is left with
 * the unusual ones.
 */
public final class UtcTime {
  /** Where the digits of a time stand, up to its seconds. */
  private static final String SHAPE = "0000-00-00T00:00:00";

  private static final String LONGEST = SHAPE + ".000000000";
  private static final Instant YEAR_10000 = Instant.parse("+10000-01-01T00:00:00Z");

  private UtcTime() {}

  public static String format(Instant time) {
    if (time.isBefore(Instant.EPOCH) || !time.isBefore(YEAR_10000)) {
      return time.toString();
    }
    LocalDateTime utc = LocalDateTime.ofEpochSecond(time.getEpochSecond(), 0, ZoneOffset.UTC);
    char[] text = (LONGEST + "Z").toCharArray();
    putDigits(text, 4, utc.getYear());
    putDigits(text, 7, utc.getMonthValue());
    putDigits(text, 10, utc.getDayOfMonth());
    putDigits(text, 13, utc.getHour());
    putDigits(text, 16, utc.getMinute());
    putDigits(text, 19, utc.getSecond());
    putDigits(text, text.length - 1, time.getNano());
    int zone = SHAPE.length() + fractionLength(time.getNano());
    text[zone] = 'Z';
    return new String(text, 0, zone + 1);
  }

  private static void putDigits(char[] text, int end, int number) {
    int index = end;
    for (int rest = number; rest > 0; rest /= 10) {
      text[--index] = (char) ('0' + rest % 10);
    }
  }

  /** With its point. Digits come in threes. */
  private static int fractionLength(int nanos) {
    if (nanos % 1_000_000 == 0) {
      return nanos == 0 ? 0 : ".000".length();
    }
    return nanos % 1000 == 0 ? ".000000".length() : ".000000000".length();
  }

  /** Nothing unless the text is in the usual form, with a Z, and names a real time. */
  static Optional<Instant> tryParse(String text) {
    int zone = text.length() - 1;
    if (zone < SHAPE.length() || text.charAt(zone) != 'Z' || !hasShape(text, zone)) {
      return Optional.empty();
    }
    try {
      LocalDate date = LocalDate.of(number(text, 0, 4), number(text, 5, 7), number(text, 8, 10));
      LocalTime time =
          LocalTime.of(number(text, 11, 13), number(text, 14, 16), number(text, 17, 19));
      return Optional.of(
          Instant.ofEpochSecond(date.toEpochSecond(time, ZoneOffset.UTC), nanos(text, zone)));
    } catch (DateTimeException noSuchTime) {
      return Optional.empty();
    }
  }

  private static boolean hasShape(String text, int length) {
    if (length > LONGEST.length()) {
      return false;
    }
    for (int index = 0; index < length; index++) {
      char found = text.charAt(index);
      char kind = found >= '0' && found <= '9' ? '0' : found;
      if (kind != LONGEST.charAt(index)) {
        return false;
      }
    }
    return true;
  }

  private static int nanos(String text, int end) {
    int nanos = 0;
    for (int index = SHAPE.length() + 1; index < LONGEST.length(); index++) {
      nanos = nanos * 10 + (index < end ? text.charAt(index) - '0' : 0);
    }
    return nanos;
  }

  private static int number(String text, int start, int end) {
    return Integer.parseInt(text, start, end, 10);
  }

  /** To be added after Jackson's own module for times, whose reader takes the other forms. */
  static SimpleModule module() {
    return new SimpleModule(UtcTime.class.getName())
        .addSerializer(Instant.class, new Serializer())
        .addDeserializer(Instant.class, new Deserializer());
  }

  private static final class Serializer extends JsonSerializer<Instant> {
    @Override
    public void serialize(Instant time, JsonGenerator json, SerializerProvider provider)
        throws IOException {
      json.writeString(format(time));
    }
  }

  private static final class Deserializer extends JsonDeserializer<Instant> {
    @Override
    public Instant deserialize(JsonParser json, DeserializationContext context) throws IOException {
      Optional<Instant> usual = tryParse(json.getText());
      return usual.isPresent()
          ? usual.get()
          : InstantDeserializer.INSTANT.deserialize(json, context);
    }
  }
}
