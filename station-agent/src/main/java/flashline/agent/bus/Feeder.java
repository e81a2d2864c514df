package flashline.agent.bus;

/** Moves chips into and out of a socket, with no person. */
public interface Feeder {
  /** A station calls this as it starts. Simulated chips must then differ from all earlier ones. */
  default void changeLot() {}

  /** Puts the next chip in. */
  void load();

  /** Takes the chip out. */
  void unload(Bin bin);
}
