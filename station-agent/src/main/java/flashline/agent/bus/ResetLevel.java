package flashline.agent.bus;

/** The levels of the reset pin. */
public enum ResetLevel {
  /** Holds the chip in reset. */
  LOW,
  /** Normal operation, and the level after power-up. */
  HIGH,
  /** 12 V, which lifts block protection and lets it be changed. */
  HIGH_VOLTAGE
}
