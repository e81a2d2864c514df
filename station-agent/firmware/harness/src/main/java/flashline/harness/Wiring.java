package flashline.harness;

import java.util.List;

/** Translates between the bits of the microcontroller's ports and {@link Signal}s. */
final class Wiring {
  private static final int BYTE_VALUES = 256;

  private final long[][] signalsByPortValue = new long[PinTable.PORTS.length()][BYTE_VALUES];

  Wiring(List<PinTable.Wire> wires) {
    for (PinTable.Wire wire : wires) {
      long signal = Signal.named(wire.signal());
      for (int value = 0; value < BYTE_VALUES; value++) {
        if (((value >> wire.bit()) & 1) != 0) {
          signalsByPortValue[wire.port()][value] |= signal;
        }
      }
    }
  }

  /** The signals on the bits that are set in a port's register. */
  long signals(int port, int register) {
    return signalsByPortValue[port][register];
  }

  long allSignals(int port) {
    return signals(port, BYTE_VALUES - 1);
  }

  /** What a port reads when these signals are high. */
  int register(int port, long highSignals) {
    int register = 0;
    for (int bit = 0; bit < Byte.SIZE; bit++) {
      register |= (signals(port, 1 << bit) & highSignals) == 0 ? 0 : 1 << bit;
    }
    return register;
  }
}
