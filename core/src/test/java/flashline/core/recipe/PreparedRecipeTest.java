package flashline.core.recipe;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashline.core.error.BadInputException;
import flashline.core.image.ImageInfo;
import flashline.core.image.Placement;
import flashline.core.image.ReadOptions;
import flashline.core.image.Sha256;
import flashline.core.part.BusWidth;
import flashline.core.part.Part;
import flashline.core.part.PartCatalog;
import flashline.core.serial.SerialRule;
import flashline.core.text.TomlFile;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PreparedRecipeTest {
  /** Data at 0 and in block 1, which starts at 0x4000, and two bytes left free at 0x10. */
  private static final byte[] FILE = "@0\n01 02\n@10\nFF FF\n@4001\n03\nq".getBytes(UTF_8);

  private static PreparedRecipe prepare(String keys) {
    return PreparedRecipe.of(recipe(keys), PartCatalog.builtIn(), FILE);
  }

  private static Recipe recipe(String keys) {
    String toml =
        "part = 'm29f200bb'|image.file = 'a.txt'|image.fileSha256 = '%s'|%s"
            .formatted(Sha256.of(FILE), keys);
    return TomlFile.read("a.toml", toml.replace('|', '\n').getBytes(UTF_8), Recipe.class);
  }

  @Test
  void oneOffRecipeHasTheDefaults() {
    RecipeImage image = RecipeImage.of("a.txt", FILE, ReadOptions.DEFAULT, Placement.DEFAULT);
    Part part = PartCatalog.builtIn().get("M29F200BB");

    PreparedRecipe prepared =
        PreparedRecipe.of(
            Recipe.oneOff(part.name(), null, image, null), PartCatalog.builtIn(), FILE);

    assertThat(prepared.settings()).isEqualTo(CycleSettings.of(part, BusWidth.X16));
    assertThat(prepared.contents().slice(0, 3)).containsExactly(1, 2, -1);
    assertThat(prepared.imageInfo().sha256()).isEqualTo(prepared.contents().sha256());
    assertThat(prepared.warnings()).isEmpty();
  }

  @Test
  void settingsCarryWhatTheRecipeSays() {
    CycleSettings settings =
        prepare("width = 'x8'|alternates = ['am29f200ab']|erase = 'never'|preserveBlocks = [6]")
            .settings();

    assertThat(settings.width()).isEqualTo(BusWidth.X8);
    assertThat(settings.alternates()).extracting(Part::name).containsExactly("Am29F200AB");
    assertThat(settings.erase()).isEqualTo(ErasePolicy.NEVER);
    assertThat(settings.preserveBlocks()).containsExactly(6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
          alternates = ['nothing'] ~ Unknown part 'nothing'
          alternates = ['M29F016D'] ~ cannot stand in
          protectBlocks = [7] ~ has no block 7
          preserveBlocks = [1] ~ a.txt has data for 0x4001, in block 1, which is preserved
          image.placement.base = 1 ~ a.txt does not fit
          expectedChecksum.crc32 = 1 ~ expects the CRC-32 0x00000001
          expectedChecksum.byteSum = 6 ~ 0x00000006, and the whole chip would have 0x03FBFD09
          serial = {address = 0x3FFFF, length = 2} ~ 0x3FFFF-0x40000 is outside the M29F200BB
          serial = {address = 0x7FFFFFFF, length = 2} ~ is outside the M29F200BB
          serial = {address = 0x3FFF, length = 3} ~ would overwrite image data at 0x4001
          preserveBlocks = [2]|serial = {address = 0x5FFF, length = 2} ~ is in block 2
          """)
  void refusesBeforeAnyJobStarts(String keys, String message) {
    assertThatThrownBy(() -> prepare(keys))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "serial = {address = 0x3FFFE, length = 2}",
        "serial = {address = 0x10, length = 2}",
        "serial = {address = 0, length = 2, overwriteImage = true}",
        "serial = {address = 0x20, length = 2}|image.placement.fill = 0"
      })
  void serialFieldLeavesTheContentsAsTheImageHasThem(String keys) {
    String withoutSerial = keys.substring(keys.indexOf('}') + 1);

    assertThat(prepare(keys).contents().sha256())
        .isEqualTo(prepare(withoutSerial).contents().sha256());
  }

  @Test
  void checksumsThatImageInfoShowsAreAccepted() {
    ImageInfo info = prepare("").imageInfo();
    String keys = "expectedChecksum = {sha256 = '%s', crc32 = %s, byteSum = '%s'}";
    String sha256 = info.sha256().toUpperCase(Locale.ROOT);

    assertThat(prepare(keys.formatted(sha256, info.crc32(), info.byteSum())).imageInfo())
        .isEqualTo(info);
    assertThatThrownBy(() -> prepare(keys.formatted("0".repeat(64), info.crc32(), info.byteSum())))
        .hasMessageContaining("expects the SHA-256");
  }

  @Test
  void fieldIsCheckedAgainOnceAListSettlesItsLength() {
    PreparedRecipe prepared = prepare("serial.address = 0x3FFF");
    SerialRule rule = prepared.recipe().serial();

    prepared.checkSerialField(rule.forList(List.of("12")));
    assertThatThrownBy(() -> prepared.checkSerialField(rule.forList(List.of("123"))))
        .hasMessageContaining("would overwrite image data at 0x4001");
  }

  @Test
  void anotherFileIsRefused() {
    assertThatThrownBy(() -> PreparedRecipe.of(recipe(""), PartCatalog.builtIn(), new byte[1]))
        .hasMessageContaining("is not the recipe's file");
  }

  @Test
  void warnsOfASerialInAnotherByteOrderThanItsImage() {
    assertThat(prepare("image.placement.swapBytes = true|serial.address = 0x20").warnings())
        .containsExactly("The image's byte pairs are swapped, and the serial's are not.");
  }
}
