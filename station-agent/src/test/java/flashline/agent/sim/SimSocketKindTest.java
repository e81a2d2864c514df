package flashline.agent.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import flashline.agent.bus.Bin;
import flashline.agent.bus.Feeder;
import flashline.agent.bus.Socket;
import flashline.agent.bus.SocketKinds;
import flashline.agent.driver.ChipCycle;
import flashline.core.cycle.Outcome;
import flashline.core.cycle.SecurityCode;
import flashline.core.cycle.Verdict;
import flashline.core.error.BadInputException;
import flashline.core.image.ChipContents;
import flashline.core.json.Json;
import flashline.core.part.Part;
import flashline.core.part.PartCatalog;
import flashline.core.recipe.CycleSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimSocketKindTest {
  private static final PartCatalog PARTS = PartCatalog.builtIn();

  @TempDir private Path directory;

  @ParameterizedTest
  @ValueSource(ints = {0x00, 0xFF, 0x5A})
  void anyImageFailsOnEveryDefectiveChip(int fill) {
    for (String name : List.of("M29W102BT", "Am29F200AB")) {
      Socket socket = open(name + ",speed=max,seed=1,fail=1").get(0);
      for (int chip = 0; chip < 12; chip++) {
        assertThat(runCycle(socket, name, fill).outcome()).isEqualTo(Outcome.FAIL);
      }
    }
  }

  @Test
  void aSeedRepeatsTheDefectsInTheStatedShare() {
    List<Outcome> first = outcomes("seed=7");

    assertThat(outcomes("seed=7")).isEqualTo(first);
    assertThat(outcomes("seed=8")).isNotEqualTo(first);
    assertThat(Collections.frequency(first, Outcome.FAIL)).isBetween(30, 70);
  }

  @Test
  void theTrayTellsWhatTheChipHolds() throws IOException {
    Path tray = directory.resolve("tray.jsonl");
    Socket socket = open("M29F016D,speed=max,tray=" + tray).get(0);

    Verdict verdict = runCycle(socket, "M29F016D", 0x5A);

    assertThat(Files.readString(tray))
        .isEqualTo(
            "{\"bin\":\"pass\",\"securityCode\":\"%s\",\"sha256\":\"%s\"}\n",
            verdict.chip().securityCode(), image("M29F016D", 0x5A).sha256());
  }

  @Test
  void securityCodesNeverRepeatAndTrayLinesNeverMix() throws IOException {
    Path tray = directory.resolve("tray.jsonl");
    String spec = "M29F016D,count=4,speed=max,seed=1,tray=" + tray;

    Stream.concat(open(spec).stream(), open(spec).stream())
        .parallel()
        .map(socket -> socket.feeder().orElseThrow())
        .forEach(feeder -> IntStream.range(0, 8).forEach(chip -> passThrough(feeder)));

    List<Long> codes =
        Files.readAllLines(tray).stream()
            .map(line -> Json.parse(line, JsonNode.class).get("securityCode").asText())
            .map(code -> SecurityCode.parse(code).bits())
            .toList();
    assertThat(codes).hasSize(64).doesNotHaveDuplicates();
    assertThat(codes.stream().reduce(0L, (bits, code) -> bits | code)).isEqualTo(-1L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          count=2                      | name a part
          M29X                         | Unknown part 'M29X'
          M29F016D,count=0             | count must be a whole number from 1
          M29F016D,speed=0             | speed must be max or a number above 0
          M29F016D,speed=NaN           | speed must be max or a number above 0
          M29F016D,fail=5              | fail must be a fraction from 0 to 1
          M29F016D,seed=x              | seed must be a whole number
          M29F016D,tray=no/such/folder | the tray cannot be written
          M29F016D,colour=red          | there is no option 'colour'
          """)
  void refusesAWrongSpec(String spec, String complaint) {
    assertThatThrownBy(() -> open(spec))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(complaint);
  }

  private static void passThrough(Feeder feeder) {
    feeder.load();
    feeder.unload(Bin.REJECT);
  }

  private static List<Outcome> outcomes(String seed) {
    Socket socket = open("M29W102BB,speed=max,fail=0.25," + seed).get(0);
    return Stream.generate(() -> runCycle(socket, "M29W102BB", 0xFF).outcome()).limit(200).toList();
  }

  private static List<Socket> open(String spec) {
    return SocketKinds.open("sim:" + spec, PARTS);
  }

  private static Verdict runCycle(Socket socket, String name, int fill) {
    Part part = PARTS.get(name);
    Feeder feeder = socket.feeder().orElseThrow();
    feeder.load();
    Verdict verdict =
        ChipCycle.run(
            socket, CycleSettings.of(part, part.defaultWidth()), chip -> image(name, fill));
    feeder.unload(verdict.outcome() == Outcome.PASS ? Bin.PASS : Bin.REJECT);
    return verdict;
  }

  private static ChipContents image(String name, int fill) {
    byte[] bytes = new byte[PARTS.get(name).sizeInBytes()];
    Arrays.fill(bytes, (byte) fill);
    return ChipContents.of(bytes);
  }
}
