package flashline.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The table of pins in docs/hardware.md. The emulated board is wired from it, as a real one is. */
final class PinTable {
  private static final Pattern ROW =
      Pattern.compile("(?m)^\\| (\\S+) \\| (\\S+) \\| (P[A-L][0-7]\\S*) \\|");
  private static final Pattern RANGE = Pattern.compile("([A-Z]+)(\\d+)–\\1(\\d+)");

  /** The ATmega2560 has no port I. */
  static final String PORTS = "ABCDEFGHJKL";

  /** Such as DQ0, D22 and PA0. */
  record Wire(String signal, String headerPin, String portPin) {
    int port() {
      return PORTS.indexOf(portPin.charAt(1));
    }

    int bit() {
      return Character.digit(portPin.charAt(2), 10);
    }
  }

  private PinTable() {}

  static List<Wire> read() {
    try {
      String page = Files.readString(Toolchain.checkout().resolve("docs/hardware.md"));
      return ROW.matcher(page).results().flatMap(PinTable::wires).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Stream<Wire> wires(MatchResult row) {
    List<String> signals = expand(row.group(1));
    List<String> headerPins = expand(row.group(2));
    List<String> portPins = expand(row.group(3));
    if (headerPins.size() != signals.size() || portPins.size() != signals.size()) {
      throw new IllegalStateException("These ranges differ in length: " + row.group());
    }
    return IntStream.range(0, signals.size())
        .mapToObj(i -> new Wire(signals.get(i), headerPins.get(i), portPins.get(i)));
  }

  /** A range may count up or down. */
  static List<String> expand(String nameOrRange) {
    Matcher range = RANGE.matcher(nameOrRange);
    if (!range.matches()) {
      return List.of(nameOrRange);
    }
    int first = Integer.parseInt(range.group(2));
    int last = Integer.parseInt(range.group(3));
    return IntStream.rangeClosed(0, Math.abs(last - first))
        .mapToObj(i -> range.group(1) + (first < last ? first + i : first - i))
        .toList();
  }
}
