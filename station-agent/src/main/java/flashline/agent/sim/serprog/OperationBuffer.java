package flashline.agent.sim.serprog;

import flashline.agent.bus.Bus;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** The writes and delays that a plain host has queued. Each costs what serprog says it does. */
final class OperationBuffer {
  static final int WRITE_RUN_HEADER_BYTES = 7;
  private static final int SINGLE_OPERATION_BYTES = 5;

  private final int capacityBytes;
  private final List<Consumer<Bus>> operations = new ArrayList<>();
  private int usedBytes;

  OperationBuffer(int capacityBytes) {
    this.capacityBytes = capacityBytes;
  }

  boolean addWrite(int address, int value) {
    return add(SINGLE_OPERATION_BYTES, bus -> bus.write(address, value));
  }

  boolean addWrites(int firstAddress, byte[] values) {
    return add(
        WRITE_RUN_HEADER_BYTES + values.length,
        bus -> {
          for (int i = 0; i < values.length; i++) {
            bus.write(firstAddress + i, values[i] & 0xFF);
          }
        });
  }

  boolean addDelay(long micros) {
    return add(SINGLE_OPERATION_BYTES, bus -> bus.delay(TimeUnit.MICROSECONDS.toNanos(micros)));
  }

  void run(Bus bus) {
    operations.forEach(operation -> operation.accept(bus));
    clear();
  }

  void clear() {
    operations.clear();
    usedBytes = 0;
  }

  private boolean add(int costBytes, Consumer<Bus> operation) {
    if (usedBytes + costBytes > capacityBytes) {
      return false;
    }
    usedBytes += costBytes;
    operations.add(operation);
    return true;
  }
}
