package flashline.core.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashline.core.error.BadInputException;
import flashline.core.json.HexNumber;
import flashline.core.part.BusWidth;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TomlFileTest {
  record Pin(@HexNumber int address, BusWidth width, @Nullable String label) {
    Pin {
      if (address == 13) {
        throw new BadInputException("13 is not wired.");
      }
    }
  }

  record Board(String name, boolean spare, @Nullable Integer count, @Nullable List<Pin> pins) {}

  private static Board read(String toml) {
    return TomlFile.read("board.toml", toml.replace('|', '\n').getBytes(UTF_8), Board.class);
  }

  @Test
  void bindsRecordsAndLeavesOutWhatIsOptional() {
    assertThat(read("name = 'a'|[[pins]]|address = 0x1F0|width = 'X16'"))
        .isEqualTo(new Board("a", false, null, List.of(new Pin(0x1F0, BusWidth.X16, null))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
          nmae = 'a' ~ 'nmae' is not a known key. The keys here are: count, name, pins, spare.
          spare = true ~ 'name' is missing.
          name = 7 ~ name: must be text in quotes.
          name = 'a'|count = 1.5 ~ count: must be a whole number.
          name = 'a'|count = 99999999999 ~ count: the number is too large.
          name = 'a'|spare = 'perhaps' ~ spare: must be true or false.
          name = 'a'|pins = 3 ~ pins: must be a list in square brackets.
          name = 'a'|pins = [3] ~ pins[1]: must be a table of keys and values.
          name = 'a'|[[pins]]|width = 'x8' ~ pins[1]: 'address' is missing.
          name = 'a'|[[pins]]|address = 1|width = 'x9' ~ pins[1].width: must be one of "x8", "x16".
          name = 'a'|[[pins]]|address = 13|width = 'x8' ~ pins[1]: 13 is not wired.
          """)
  void refusalNamesFileKeyAndReason(String toml, String message) {
    assertThatThrownBy(() -> read(toml))
        .isInstanceOf(BadInputException.class)
        .hasMessage("board.toml: " + message);
  }

  @Test
  void badSyntaxNamesTheLine() {
    assertThatThrownBy(() -> read("name = 'a'|count = = 3"))
        .hasMessageStartingWith("board.toml line 2: this is not valid TOML");
  }

  @Test
  void deepNestingIsRefused() {
    assertThatThrownBy(() -> read("name = " + "[".repeat(100_000)))
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void badSyntaxShowsWhatAnEditorHides() {
    assertThatThrownBy(() -> read("name\u00A0= 'a'"))
        .hasMessageEndingWith("The line is 'name<U+00A0>= 'a''.");
  }

  @Test
  void aFileWithNoKeysIsCalledEmpty() {
    assertThatThrownBy(() -> read("# to do|")).hasMessageContaining("the file is empty");
  }

  @Test
  void aCodePageIsTakenInCommentsAndRefusedInValues() {
    byte[] comment = "name = 'a' # 10 µs".getBytes(StandardCharsets.ISO_8859_1);
    byte[] value = "name = 'Société'".getBytes(StandardCharsets.ISO_8859_1);

    assertThat(TomlFile.read("board.toml", comment, Board.class).name()).isEqualTo("a");
    assertThatThrownBy(() -> TomlFile.read("board.toml", value, Board.class))
        .hasMessageEndingWith("Save it as UTF-8.");
    assertThat(read("name = 'Société'").name()).isEqualTo("Société");
  }
}
