package flashline.core.part;

import static org.assertj.core.api.Assertions.assertThat;

import flashline.core.json.Json;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SocketCapabilitiesTest {
  private static final SocketCapabilities HOBBY_BOARD =
      new SocketCapabilities(Set.of(BusWidth.X8), 19, 5000, false, false, false, false, null);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          M29W102BT | X16 | M29W102BT needs 2.7 V to 3.6 V, and the socket supplies 5 V, which would damage it
          M29F016D  | X16 | M29F016D has no x16 mode
          M29F200BT | X16 | the socket has no x16 bus
          M29F016D  | X8  | M29F016D needs 21 address lines at x8, and the socket has 19
          M29F200BT | X8  |
          """)
  void saysWhyItCannotTakeAPart(String name, BusWidth width, String reason) {
    assertThat(HOBBY_BOARD.whyNot(PartCatalog.builtIn().get(name), width))
        .isEqualTo(Optional.ofNullable(reason));
  }

  @Test
  void survivesJson() {
    assertThat(Json.parse(Json.text(HOBBY_BOARD), SocketCapabilities.class)).isEqualTo(HOBBY_BOARD);
  }
}
