package flashline.cli.system;

import static java.nio.charset.StandardCharsets.US_ASCII;

import flashline.core.cycle.Cycle;
import flashline.core.image.Sha256;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** What a good chip of a job must hold, worked out with none of the program's own code. */
public record Product(String part, int sizeInBytes, long firmwareSeed) {
  public static final Product WITH_CODES = new Product("M29F016D", 2 << 20, 1);
  public static final Product SMALL = new Product("M29W102BB", 128 << 10, 2);
  public static final int SERIAL_AT = 0x1000;

  public byte[] firmware() {
    byte[] bytes = new byte[2048];
    new SplittableRandom(firmwareSeed).nextBytes(bytes);
    return bytes;
  }

  /** Creates a job of it. */
  public long order(Line line, int quantity, Object... options) {
    Path image = line.write(part + firmwareSeed + ".bin", firmware());
    return line.createJob(
        Stream.concat(
                Stream.of("--image", image, "--part", part, "--quantity", quantity),
                Arrays.stream(options))
            .toArray());
  }

  public long orderWithSerials(Line line, int quantity) {
    return order(line, quantity, "--serial-at", SERIAL_AT, "--serial-format", "SN-%06d");
  }

  /** The spec of sockets that are fed with it, and fill a tray. */
  public String sockets(String options, Path tray) {
    return "sim:%s,%s,tray=%s".formatted(part, options, tray);
  }

  /** For a job whose serials are text, or that has none. */
  public String sha256Of(Cycle cycle) {
    return sha256With(cycle.serial() == null ? new byte[0] : cycle.serial().getBytes(US_ASCII));
  }

  public String sha256With(byte[] serial) {
    byte[] chip = new byte[sizeInBytes];
    Arrays.fill(chip, (byte) 0xFF);
    ByteBuffer.wrap(chip).put(firmware()).put(SERIAL_AT, serial);
    return Sha256.of(chip);
  }
}
