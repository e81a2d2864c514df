package flashline.agent.sim.serprog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import flashline.agent.sim.SimulatedSocket;
import flashline.agent.sim.chip.SimulatedChip;
import flashline.core.part.Part;
import flashline.core.part.PartCatalog;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConversationTest {
  private static final Part PART = PartCatalog.builtIn().get("M29F200BT");
  private static final HexFormat HEX = HexFormat.of().withUpperCase();
  private static final Buffers SMALL = new Buffers(16, 20);

  private final SimulatedChip chip =
      SimulatedChip.of(PART).contents(new byte[] {0x12, 0x34, 0x56}).build();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          version and sync            | 01 10                                 | 060100 1506
          buffers, bus and lines      | 04 07 08 05 06                        | 061000 061400 060D0000 0601 0618
          addresses wrap at the size  | 09 0100FC 0A 0000FC 030000            | 0634 06123456
          no SPI                      | 13 12 08                              | 15 15
          length 0                    | 0A 000000 000000 0D 000000 000000     | 15 15
          a read over the limit       | 0A 000000 010001                      | 15
          a long write's data is data | 0D 0E0000 000000 0101010101010101010101010101 00 | 15 06
          a full buffer               | 0E01000000 0E01000000 0E01000000 0E01000000 0E01000000 | 06 06 06 06 15
          reads do not run the buffer | 0CAA0A00AA 0C55050055 0CAA0A0090 09020000 0F 09020000 | 060606 0656 06 06D3
          a cleared buffer never runs | 0CAA0A00AA 0C55050055 0CAA0A0090 0B 0F 09020000       | 060606 06 06 0656
          """)
  void answersAsSerprogSays(String behaviour, String requests, String answers) throws IOException {
    assertThat(converse(Protocol.PLAIN, SMALL, bytes(requests)))
        .as(behaviour)
        .isEqualTo(bytes(answers));
  }

  @Test
  void oneWriteRunMayHoldACommandAndItsData() throws IOException {
    String requests = "0CAA0A00AA 0C55050055 0D 020000 AA0A00 A041 0E14000000 0F 09AB0A00";

    assertThat(converse(Protocol.PLAIN, Buffers.LARGEST, bytes(requests))).endsWith(0x06, 0x41);
  }

  @Test
  void announcesTheExtensionOnlyWhenItIsOffered() throws IOException {
    assertThat(bitmap(Protocol.EXTENDED).get(0xE5)).isTrue();
    assertThat(bitmap(Protocol.PLAIN).get(0xE5)).isFalse();
  }

  @Test
  void theCheckValueIsCrc16Mcrf4xx() {
    assertThat(Frames.checkValue("123456789".getBytes(UTF_8))).isEqualTo(0x6F91);
  }

  @Test
  void survivesRandomRequests() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    for (int round = 0; round < 300; round++) {
      byte[] requests = new byte[200];
      for (int i = 0; i < requests.length; i++) {
        requests[i] = (byte) (random.nextBoolean() ? 0 : random.nextInt(0x18));
      }
      requests[0] = 0x10;

      assertThat(converse(Protocol.EXTENDED, SMALL, requests)).startsWith(0x15, 0x06);
    }
  }

  @Test
  void answersEveryIntactFrameWhateverItHolds() throws IOException {
    SplittableRandom random = new SplittableRandom(2);
    byte[] powerOn = frame(0x22, 0, new byte[] {2});
    for (int round = 0; round < 3000; round++) {
      byte[] payload = new byte[random.nextInt(20)];
      for (int i = 0; i < payload.length; i++) {
        payload[i] =
            (byte)
                (random.nextInt(4) == 0
                    ? random.nextInt()
                    : random.nextInt(4) / 2 * random.nextInt(4));
      }
      byte[] request = frame(random.nextInt(0x20, 0x2A), 1, payload);
      byte[] both =
          ByteBuffer.allocate(powerOn.length + request.length).put(powerOn).put(request).array();

      byte[] answers = converse(Protocol.EXTENDED, SMALL, both);

      assertThat(HEX.formatHex(answers))
          .as(HEX.formatHex(request))
          .matches("0600000000.{4}060[01]01.*");
    }
  }

  private static byte[] frame(int command, int sequence, byte[] payload) {
    byte[] header = {(byte) command, (byte) sequence, (byte) payload.length, 0};
    return Frames.littleEndian(new byte[payload.length + 7])
        .put((byte) 0xE5)
        .put(header)
        .put(payload)
        .putChar((char) Frames.checkValue(header, payload))
        .array();
  }

  private BitSet bitmap(Protocol protocol) throws IOException {
    return BitSet.valueOf(Arrays.copyOfRange(converse(protocol, SMALL, bytes("02")), 1, 33));
  }

  private byte[] converse(Protocol protocol, Buffers buffers, byte[] requests) throws IOException {
    ByteArrayOutputStream answers = new ByteArrayOutputStream();
    ServedSocket socket = new ServedSocket(SimulatedSocket.holding(chip), PART);
    HostLink link =
        new HostLink(new ByteArrayInputStream(requests), answers, nanos -> {}, () -> {});
    new Conversation(link, socket, protocol, buffers).run();
    return answers.toByteArray();
  }

  private static byte[] bytes(String hex) {
    return HEX.parseHex(hex.replace(" ", ""));
  }
}
