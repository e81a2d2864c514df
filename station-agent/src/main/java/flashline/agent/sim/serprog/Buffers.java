package flashline.agent.sim.serprog;

/** The buffer sizes that a server announces. It refuses what overflows the operation buffer. */
public record Buffers(int receiveBytes, int operationBytes) {
  /** The largest that serprog can announce. The first also means that the link has flow control. */
  public static final Buffers LARGEST = new Buffers(0xFFFF, 0xFFFF);
}
