package flashline.agent.serprog;

import flashline.core.Damage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A link that spoils a few of the transfers in one direction: bytes change, vanish or come twice.
 */
final class DamagingLink implements Link {
  enum Direction {
    REQUESTS,
    ANSWERS
  }

  private final Link link;
  private final Direction direction;
  private final SplittableRandom random;
  private final int transfersPerDamage;
  private ByteBuffer arrived = ByteBuffer.allocate(0);

  DamagingLink(Link link, Direction direction, SplittableRandom random) {
    this.link = link;
    this.direction = direction;
    this.random = random;
    // From the handshake, through the identification, to the verify.
    transfersPerDamage = 1 << random.nextInt(3, 10);
  }

  @Override
  public int bufferBytes() {
    return link.bufferBytes();
  }

  @Override
  public void send(byte[] bytes, int length) throws IOException {
    byte[] sent = carry(Direction.REQUESTS, Arrays.copyOf(bytes, length));
    link.send(sent, sent.length);
  }

  @Override
  public int poll(byte[] into, int offset, int length) throws IOException {
    if (!arrived.hasRemaining()) {
      int count = link.poll(into, offset, length);
      arrived =
          ByteBuffer.wrap(
              carry(Direction.ANSWERS, Arrays.copyOfRange(into, offset, offset + count)));
    }
    int count = Math.min(length, arrived.remaining());
    arrived.get(into, offset, count);
    return count;
  }

  /** One short wait, since lost bytes never come. Giving up too early is only one more fault. */
  @Override
  public int receive(byte[] into, int offset, int length, Duration patience) throws IOException {
    return poll(into, offset, length);
  }

  private byte[] carry(Direction way, byte[] bytes) {
    boolean spoiled = way == direction && random.nextInt(transfersPerDamage) == 0;
    return spoiled ? Damage.to(bytes, random) : bytes;
  }

  @Override
  public void close() {
    link.close();
  }
}
