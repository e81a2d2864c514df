package flashline.core.part;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashline.core.error.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PartFileTest {
  private static final String GOOD = PartFile.write(PartCatalog.builtIn().get("M29F016D"));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          format = 1                 | format = 2                 | format 2 needs a newer Flashline
          format = 1                 | ''                         | format
          "M29F016D"                 | "a/b"                      | name must be 1 to 40 letters
          count = 32                 | count = 31                 | regions add up to 2031616 bytes
          count = 32                 | count = 8192               | up to 256 MiB
          blockBytes = 65536         | blockBytes = 65537         | blockBytes must be a multiple of 128
          "dq2-toggle"               | "dq9"                      | features[6]: must be one of
          "reset-pin",               | ''                         | has temporary-unprotect, which needs reset-pin
          deviceCode = 0xAD          | deviceCode = 0x22AD        | deviceCode must be from 0 to 255
          deviceCode = 0xAD          | ''                         | deviceCode
          deviceCode = 0xAD          | devicecod = 0xAD           | devicecod
          maxMicros = 200            | maxMicros = 2              | maxMicros must be from 10
          damageMillivolts = 6000    | damageMillivolts = 4000    | damageMillivolts must be from 5500
          eraseWindowMicros = 50     | eraseWindowMicros = 0      | needed by the feature multi-block-erase
          blocksPerGroup = 4         | blocksPerGroup = 5         | must divide the 32 blocks evenly
          51 52 59                   | 51 52 5                    | table must be two-digit hex bytes
          51 52 59                   | 51 52 58                   | table must start with 51 52 59
          securityCodeAddress = 0x61 | securityCodeAddress = 0x20 | securityCodeAddress must be from 77
          """)
  void refusesAWrongFileWithTheFieldAndTheReason(String right, String wrong, String complaint) {
    byte[] file = GOOD.replace(right, wrong).getBytes(UTF_8);

    assertThatThrownBy(() -> PartFile.read("mine.toml", file))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("mine.toml")
        .hasMessageContaining(complaint);
  }

  @Test
  void describesALargeChip() {
    String large =
        GOOD.replace("count = 32, blockBytes = 65536", "count = 512, blockBytes = 0x20000");

    Part part = PartFile.read("large.toml", large.getBytes(UTF_8));

    assertThat(part.sizeInBytes()).isEqualTo(64 << 20);
    assertThat(part.addressLines(BusWidth.X8)).isEqualTo(26);
    assertThat(part.blockAt((64 << 20) - 1).number()).isEqualTo(511);
  }
}
