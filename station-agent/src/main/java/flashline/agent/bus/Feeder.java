package flashline.agent.bus;

/** Moves chips into and out of a socket, with no person. */
public interface Feeder {
  /** Puts the next chip in. */
  void load();

  /** Takes the chip out. */
  void unload(Bin bin);
}
