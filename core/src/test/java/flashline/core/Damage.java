package flashline.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Spoils a file at random, in the ways that disks, transfers and editors do. */
public final class Damage {
  private static final byte[] TELLING_BYTES = "\0\032\r\n\t \"',;:@#=[]Sq0F\177".getBytes(UTF_8);

  private Damage() {}

  public static byte[] to(byte[] file, RandomGenerator random) {
    byte[] damaged = file;
    for (int round = random.nextInt(1, 4); round > 0 && damaged.length > 0; round--) {
      damaged = once(damaged.clone(), random);
    }
    return damaged;
  }

  private static byte[] once(byte[] file, RandomGenerator random) {
    int start = random.nextInt(file.length);
    int end = Math.min(file.length, start + random.nextInt(1, 12));
    switch (random.nextInt(7)) {
      case 0 -> file[start] = (byte) (file[start] ^ (1 << random.nextInt(Byte.SIZE)));
      case 1 -> file[start] = TELLING_BYTES[random.nextInt(TELLING_BYTES.length)];
      case 2 -> Arrays.fill(file, start, end, (byte) 0xFF);
      case 3 -> Arrays.fill(file, start, end, (byte) 0);
      case 4 -> {
        return spliced(file, start, end);
      }
      case 5 -> {
        return spliced(file, end, start);
      }
      default -> {
        return Arrays.copyOf(file, start);
      }
    }
    return file;
  }

  private static byte[] spliced(byte[] file, int headEnd, int tailStart) {
    int tail = file.length - tailStart;
    return ByteBuffer.allocate(headEnd + tail)
        .put(file, 0, headEnd)
        .put(file, tailStart, tail)
        .array();
  }
}
