package flashline.core.image;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashline.core.OutsideProgram;
import flashline.core.part.Part;
import flashline.core.part.PartCatalog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds our readers and placement against srec_cat, objcopy and ld, on seeded random images. */
class OtherToolsTest {
  private static final Part PART = PartCatalog.builtIn().get("M29F200BT");

  @TempDir Path directory;
  private final Map<Long, String> data = new TreeMap<>();

  static IntStream seeds() {
    return IntStream.rangeClosed(1, 8);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void readsWhatSrecCatWrites(int seed) throws Exception {
    Random random = new Random(seed);
    String inputs = randomPieces(random, seed % 2 == 0 ? 0 : random.nextLong(0xFFF00000L));
    List<String> formats =
        new ArrayList<>(List.of("-intel", "-motorola", "-motorola -address-length=4", "-ti_txt"));
    if (seed % 2 == 0) {
      formats.add("-intel -address-length=3");
    }
    for (String format : formats) {
      run("srec_cat", "%s -o out %s -obs=%d".formatted(inputs, format, random.nextInt(1, 33)));
      assertThat(Images.dataOf(read("out"))).as(format).isEqualTo(data);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void readsWhatObjcopyWrites(int seed) throws Exception {
    Random random = new Random(seed);
    // objcopy turns from segment to linear addresses at 1 MiB.
    long base = seed % 2 == 0 ? 0xF0000 : random.nextLong(0x7FF00000L);
    run("srec_cat", randomPieces(random, base) + " -o in.srec");
    for (String format :
        List.of("ihex", "srec", "elf32-little", "elf32-big", "elf64-little", "elf64-big")) {
      run("objcopy", "-I srec -O %s in.srec out".formatted(format));
      assertThat(Images.dataOf(read("out"))).as(format).isEqualTo(data);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void takesFromALinkedElfWhatObjcopyTakes(int seed) throws Exception {
    Random random = new Random(seed);
    StringBuilder source = new StringBuilder(".bss\n.skip 300\n.section .note.x\n.byte 1\n");
    StringBuilder script = new StringBuilder("SECTIONS {\n");
    long load = 0x08000000;
    for (int index = 0; index < 5; index++) {
      int size = writeRandom("piece" + index, random).length;
      long runAddress = random.nextBoolean() ? load : 0x20000000 + index * 0x10000;
      source.append(".section .s%d,\"aw\"\n.incbin \"piece%d\"\n".formatted(index, index));
      script.append(".s%1$d %2$d : AT(%3$d) { *(.s%1$d) }\n".formatted(index, runAddress, load));
      load += size + random.nextInt(2) * random.nextLong(9000);
    }
    Files.writeString(directory.resolve("app.s"), source);
    Files.writeString(directory.resolve("app.ld"), script + ".bss 0x30000000 : { *(.bss) } }");
    run("as", "app.s -o app.o");
    run("ld", "-T app.ld app.o -o app.elf");
    run("objcopy", "-O ihex app.elf app.hex");

    assertThat(Images.dataOf(read("app.elf"))).isEqualTo(Images.dataOf(read("app.hex")));
  }

  @Test
  void refusesAnObjectFileThatStillNeedsLinking() throws Exception {
    Files.writeString(directory.resolve("app.s"), ".long elsewhere\n");
    run("as", "app.s -o app.o");

    assertThatThrownBy(() -> read("app.o")).hasMessageEndingWith("Link it first.");
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void placesAsSrecCatDoes(int seed) throws Exception {
    long base = 0x08000000;
    run("srec_cat", randomPieces(new Random(seed), base) + " -o in.srec");
    Map<String, Placement> filters =
        Map.of(
            "-offset 0x101", new Placement(base, 0x101, 0x5A, false, null),
            "-byte-swap", new Placement(base, 0, 0x5A, true, null),
            "-split 2 0", new Placement(base, 0, 0x5A, false, Placement.Half.EVEN),
            "-split 2 1", new Placement(base, 0, 0x5A, false, Placement.Half.ODD));
    for (Map.Entry<String, Placement> filter : filters.entrySet()) {
      String command = "in.srec -offset -%d %s -fill 0x5A 0 %d -o chip.bin -binary";
      run("srec_cat", command.formatted(base, filter.getKey(), PART.sizeInBytes()));
      assertThat(filter.getValue().place(read("in.srec"), PART).sha256())
          .as(filter.getKey())
          .isEqualTo(Sha256.of(Files.readAllBytes(directory.resolve("chip.bin"))));
    }
  }

  /** Writes pieces with gaps between them, and gives the srec_cat inputs that place them. */
  private String randomPieces(Random random, long base) throws IOException {
    StringJoiner inputs = new StringJoiner(" ");
    long address = base;
    for (int index = 0; index < 5; index++) {
      address += random.nextInt(1, 30_000);
      byte[] bytes = writeRandom("piece" + index, random);
      data.put(address, HexFormat.of().formatHex(bytes));
      inputs.add("piece%d -binary -offset %d".formatted(index, address));
      address += bytes.length;
    }
    return inputs.toString();
  }

  private byte[] writeRandom(String name, Random random) throws IOException {
    byte[] bytes = new byte[random.nextInt(1, 20_000)];
    random.nextBytes(bytes);
    Files.write(directory.resolve(name), bytes);
    return bytes;
  }

  private Image read(String name) throws IOException {
    return Images.read(name, Files.readAllBytes(directory.resolve(name)));
  }

  private void run(String program, String arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(OutsideProgram.require(program)));
    command.addAll(List.of(arguments.split(" ", -1)));
    Process process =
        new ProcessBuilder(command).directory(directory.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as("%s said: %s", command, output).isZero();
  }
}
