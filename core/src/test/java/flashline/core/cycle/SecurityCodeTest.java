package flashline.core.cycle;

import static org.assertj.core.api.Assertions.assertThat;

import flashline.core.json.Json;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecurityCodeTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "F00DCAFE00000001",
        "f00dcafe00000001",
        "0xF00DCAFE00000001",
        "F00DCAFE00000001h",
        "F0:0D:CA:FE:00:00:00:01",
        "F00D-CAFE-0000-0001",
        " F00D CAFE 0000 0001\r\n"
      })
  void readsEveryUsualFormAndKeepsTheTopBit(String typed) {
    SecurityCode code = SecurityCode.parse(typed);

    assertThat(code.bits()).isEqualTo(0xF00DCAFE00000001L);
    assertThat(Json.text(code)).isEqualTo("\"F00DCAFE00000001\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "SN-000001", "F00DCAFE0000001", "F00DCAFE000000011"})
  void takesNothingElseForACode(String typed) {
    assertThat(SecurityCode.tryParse(typed)).isEmpty();
  }
}
