package flashline.core.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashline.core.json.Hex;
import flashline.core.json.Json;
import flashline.core.part.Part;
import flashline.core.part.PartCatalog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlacementTest {
  private static final Part PART = PartCatalog.builtIn().get("M29F200BB");

  private static Placement at(long base) {
    return new Placement(base, 0, 0xFF, false, null);
  }

  private static Image binary(int size) {
    return Images.read("app.bin", new byte[size]);
  }

  @Test
  void baseGoesToTheStartOfTheChipAndTheRestIsErased() {
    Image image = Images.read("a.txt", "@8000002\n01 02\nq");

    ChipContents chip = at(0x8000000).place(image, PART);

    assertThat(chip.sizeInBytes()).isEqualTo(PART.sizeInBytes());
    assertThat(chip.slice(0, 6)).containsExactly(-1, -1, 1, 2, -1, -1);
  }

  @ParameterizedTest
  @CsvSource({
    "@8000000 01, 0, 0x08000000",
    "@8004000 01, 0, 0x08000000",
    "@803FFFF 01 02, 0, 0x0803FFFF",
    "@FFFFFFF0 01, 0, 0xFFFC0000",
    "@100 01, 4096, 0x00000000"
  })
  void imageThatDoesNotFitGetsABaseThatDoes(String text, long base, String suggested) {
    Image image = Images.read("a.txt", text.replaceFirst(" ", "\n") + "\nq");

    assertThatThrownBy(() -> at(base).place(image, PART))
        .hasMessageContainingAll("a.txt does not fit the M29F200BB", "--base " + suggested);
    assertThat(at(Hex.parse(suggested)).place(image, PART).toByteArray()).contains(1);
  }

  @Test
  void oneByteTooManyIsRefused() {
    assertThat(at(0).place(binary(262_144), PART).toByteArray()).containsOnly(0);
    assertThatThrownBy(() -> at(0).place(binary(262_145), PART))
        .hasMessageEndingWith("It is too large: 262145 bytes of data, and room for 262144.");
    assertThatThrownBy(() -> new Placement(0, 1, 0xFF, false, null).place(binary(262_144), PART))
        .hasMessageContaining("room for 262143");
    assertThatThrownBy(() -> new Placement(0, 1, 0xFF, true, null).place(binary(262_143), PART))
        .hasMessageContaining("room for 262142");
  }

  @Test
  void farSegmentIsNamed() {
    assertThatThrownBy(() -> at(0x8000000).place(Images.sample("wide-span.hex"), PART))
        .hasMessageContaining("No base helps: the segment at 0x1FFF7800-0x1FFF7807");
  }

  @Test
  void pairOfChipsTakesAnImageOfTwiceTheSize() {
    Placement odd = new Placement(0, 0, 0xFF, false, Placement.Half.ODD);

    assertThat(odd.place(binary(524_288), PART).toByteArray()).containsOnly(0);
    assertThatThrownBy(() -> odd.place(binary(524_289), PART)).hasMessageContaining("too large");
    assertThatThrownBy(() -> odd.place(binary(1), PART)).hasMessageContaining("no data in the");
  }

  @Test
  void swappedBytesKeepTheByteSumAndChangeTheCrc() {
    Image image = Images.read("a.txt", "@0\n41 42 43\nq");
    Placement swapped = new Placement(0, 0, 0xFF, true, null);

    assertThat(swapped.place(image, PART).slice(0, 4)).containsExactly('B', 'A', -1, 'C');
    ImageInfo plain = ImageInfo.of(image, Placement.DEFAULT, PART);
    assertThat(ImageInfo.of(image, swapped, PART).byteSum()).isEqualTo(plain.byteSum());
    assertThat(ImageInfo.of(image, swapped, PART).crc32()).isNotEqualTo(plain.crc32());
  }

  @Test
  void blocksTouchedFollowThePartsMap() {
    Image image = Images.read("a.txt", "@3FFF\n01 02\n@30000\n03\nq");

    assertThat(ImageInfo.of(image, Placement.DEFAULT, PART).blocks()).containsExactly(0, 1, 6);
  }

  @Test
  void survivesJsonAndHasDefaults() {
    Placement placement = new Placement(0xFFFF0000L, 16, 0, false, Placement.Half.ODD);

    assertThat(Json.parse(Json.text(placement), Placement.class)).isEqualTo(placement);
    assertThat(Json.parse("{}", Placement.class)).isEqualTo(Placement.DEFAULT);
    assertThat(Json.parse("{}", ReadOptions.class)).isEqualTo(ReadOptions.DEFAULT);
  }
}
