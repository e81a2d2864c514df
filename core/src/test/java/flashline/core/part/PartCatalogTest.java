package flashline.core.part;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashline.core.error.BadInputException;
import flashline.core.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PartCatalogTest {
  private static final PartCatalog PARTS = PartCatalog.builtIn();

  @TempDir private Path directory;

  @ParameterizedTest
  @CsvSource({
    "M29F200BT,  X8,  20/D3,   64 64 64 32 8 8 16",
    "M29F200BT,  X16, 20/D3,   64 64 64 32 8 8 16",
    "M29F200BB,  X8,  20/D4,   16 8 8 32 64 64 64",
    "M29F200BB,  X16, 20/D4,   16 8 8 32 64 64 64",
    "M29W102BT,  X16, 20/99,   64 32 8 8 16",
    "M29W102BB,  X16, 20/98,   16 8 8 32 64",
    "Am29F200AT, X8,  01/51,   64 64 64 32 8 8 16",
    "Am29F200AT, X16, 01/2251, 64 64 64 32 8 8 16",
    "Am29F200AB, X8,  01/57,   16 8 8 32 64 64 64",
    "Am29F200AB, X16, 01/2257, 16 8 8 32 64 64 64"
  })
  void bootBlockPartsMatchTheirDatasheets(
      String name, BusWidth width, String signature, String blockKibs) {
    Part part = PARTS.get(name);

    assertThat(part.signature(width)).hasToString(signature);
    assertThat(part.blocks().stream().map(block -> "" + block.sizeInBytes() / 1024))
        .containsExactly(blockKibs.split(" "));
  }

  @Test
  void onlyTheM29F016DHasASecurityCode() {
    assertThat(PARTS.all())
        .filteredOn(Part::hasSecurityCode)
        .map(Part::name)
        .containsExactly("M29F016D");
  }

  @Test
  void findsTheBlockOfItsFirstAndLastByte() {
    for (Part part : PARTS.all()) {
      for (Block block : part.blocks()) {
        assertThat(part.blockAt(block.byteOffset())).isEqualTo(block);
        assertThat(part.blockAt(block.endByteOffset() - 1)).isEqualTo(block);
      }
      assertThatThrownBy(() -> part.blockAt(part.sizeInBytes()))
          .isInstanceOf(IndexOutOfBoundsException.class);
    }
  }

  @Test
  void everyPartSurvivesJsonAndToml() {
    for (Part part : PARTS.all()) {
      assertThat(Json.parse(Json.text(part), Part.class)).isEqualTo(part);
      assertThat(PartFile.read("copy.toml", PartFile.write(part).getBytes(UTF_8))).isEqualTo(part);
    }
  }

  @Test
  void comparesBothCodesButNotUndefinedBits() {
    assertThat(PARTS.get("M29F016D").matches(new Signature(0x01, 0xAD), BusWidth.X8)).isFalse();
    assertThat(PARTS.get("M29F200BT").matches(new Signature(0x5A20, 0xD3), BusWidth.X16)).isFalse();
    assertThat(PARTS.get("Am29F200AT").matches(new Signature(0x5A01, 0x2251), BusWidth.X16))
        .isTrue();
  }

  @Test
  void takesNamesInAnyCaseAndListsThePartsForAnUnknownOne() {
    assertThat(PARTS.get("am29f200at").name()).isEqualTo("Am29F200AT");
    assertThatThrownBy(() -> PARTS.get("M29"))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("Unknown part 'M29'. The parts are: M29F200BT, ");
  }

  @Test
  void addsTheUsersPartFilesAndNothingElse() throws IOException {
    String copy = PartFile.write(PARTS.get("M29F200BT")).replace("M29F200BT", "Mine");
    Files.writeString(directory.resolve("Mine.TOML"), copy);
    Files.writeString(directory.resolve("._Mine.toml"), "not a part");
    Files.writeString(directory.resolve("notes.txt"), "not a part");

    assertThat(PARTS.withDirectory(directory).get("mine").blocks()).hasSize(7);
  }

  @Test
  void refusesAPartFileWithATakenName() throws IOException {
    Files.writeString(directory.resolve("copy.toml"), PartFile.write(PARTS.get("M29F200BT")));

    assertThatThrownBy(() -> PARTS.withDirectory(directory))
        .hasMessageContaining("copy.toml: name 'M29F200BT' is taken");
  }

  @Test
  void refusesADirectoryThatIsNotThere() {
    assertThatThrownBy(() -> PARTS.withDirectory(directory.resolve("absent")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("absent is not a directory");
  }
}
