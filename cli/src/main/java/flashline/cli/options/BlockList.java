package flashline.cli.options;

import static java.util.stream.Collectors.joining;

import flashline.core.error.BadInputException;
import flashline.core.part.Block;
import flashline.core.part.Part;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Block numbers as people write them: {@code 0,4-6}. */
public final class BlockList {
  private static final Pattern RANGE = Pattern.compile("(\\d{1,6})(?:\\s*-\\s*(\\d{1,6}))?");

  private BlockList() {}

  /** The numbers in a flag's value; none if the flag was not given. */
  public static Set<Integer> parse(String flag, @Nullable String text, Part part) {
    Set<Integer> numbers = new TreeSet<>();
    if (text == null) {
      return numbers;
    }
    int highest = part.blocks().size() - 1;
    for (String item : text.split(",", -1)) {
      Matcher range = RANGE.matcher(item.strip());
      if (!range.matches()) {
        throw new BadInputException(
            "%s: '%s' is not a list of blocks like 0,4-6.".formatted(flag, text));
      }
      int first = Integer.parseInt(range.group(1));
      int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
      if (first > last || last > highest) {
        throw new BadInputException(
            "%s: '%s' is not among the blocks of %s, which are 0 to %d."
                .formatted(flag, item.strip(), part, highest));
      }
      IntStream.rangeClosed(first, last).forEach(numbers::add);
    }
    return numbers;
  }

  public static List<Integer> numbers(List<Block> blocks) {
    return blocks.stream().map(Block::number).toList();
  }

  public static String format(List<Integer> numbers) {
    return numbers.isEmpty()
        ? "none"
        : numbers.stream().map(String::valueOf).collect(joining(", "));
  }

  /** Ascending numbers as {@code 0-3, 6}. */
  public static String ranges(List<Integer> numbers) {
    StringJoiner ranges = new StringJoiner(", ");
    int runStart = 0;
    for (int index = 0; index < numbers.size(); index++) {
      int number = numbers.get(index);
      if (index + 1 == numbers.size() || numbers.get(index + 1) != number + 1) {
        ranges.add(index == runStart ? "" + number : numbers.get(runStart) + "-" + number);
        runStart = index + 1;
      }
    }
    return ranges.toString();
  }
}
