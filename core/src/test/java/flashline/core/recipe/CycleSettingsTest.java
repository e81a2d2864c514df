package flashline.core.recipe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashline.core.error.BadInputException;
import flashline.core.json.Json;
import flashline.core.part.BusWidth;
import flashline.core.part.PartCatalog;
import flashline.core.part.SocketCapabilities;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CycleSettingsTest {
  private static CycleSettings settings(
      String part,
      String alternate,
      Set<Integer> preserve,
      Set<Integer> protect,
      ProtectedChipPolicy whenProtected) {
    PartCatalog parts = PartCatalog.builtIn();
    return new CycleSettings(
        parts.get(part),
        BusWidth.X8,
        Stream.ofNullable(alternate).map(parts::get).toList(),
        ErasePolicy.IF_NEEDED,
        preserve,
        protect,
        whenProtected);
  }

  @Test
  void survivesJson() {
    CycleSettings settings =
        settings(
            "M29F200BB",
            "Am29F200AB",
            Set.of(2, 1),
            Set.of(),
            ProtectedChipPolicy.TEMPORARY_UNPROTECT);

    assertThat(Json.parse(Json.text(settings), CycleSettings.class)).isEqualTo(settings);
  }

  @ParameterizedTest
  @CsvSource({
    "M29W102BB,,,, REJECT, M29W102BB has no x8 mode",
    "M29F200BB,, 7,, REJECT, has no block 7. Its blocks are 0 to 6",
    "M29F200BB, M29F016D,,, REJECT, their sizes differ",
    "M29F200BB, M29F200BT, 1,, REJECT, their blocks differ",
    "M29F200BB, Am29F200AB,, 1, REJECT, protection of Am29F200AB is known",
    "Am29F200AB,,,, UNPROTECT, protection of Am29F200AB is known",
    "SST39SF020A,,,, TEMPORARY_UNPROTECT, has no temporary unprotect"
  })
  void refusesWhatNoSocketCouldDo(
      String part,
      String alternate,
      Integer preserve,
      Integer protect,
      ProtectedChipPolicy whenProtected,
      String reason) {
    assertThatThrownBy(
            () -> settings(part, alternate, setOf(preserve), setOf(protect), whenProtected))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void needsTwelveVoltsOnlyToChangeOrLiftProtection() {
    SocketCapabilities plain =
        new SocketCapabilities(Set.of(BusWidth.X8), 18, 5000, true, true, false, false, null);

    assertThat(
            settings("M29F200BB", null, Set.of(1), Set.of(), ProtectedChipPolicy.REJECT)
                .whyNot(plain))
        .isEmpty();
    assertThat(
            settings("M29F200BB", null, Set.of(), Set.of(1), ProtectedChipPolicy.REJECT)
                .whyNot(plain))
        .get()
        .asString()
        .contains("12 V");
    assertThat(
            settings("M29F200BB", null, Set.of(), Set.of(), ProtectedChipPolicy.UNPROTECT)
                .whyNot(plain))
        .get()
        .asString()
        .contains("12 V");
  }

  private static Set<Integer> setOf(Integer number) {
    return number == null ? Set.of() : Set.of(number);
  }
}
