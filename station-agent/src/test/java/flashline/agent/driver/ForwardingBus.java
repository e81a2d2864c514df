package flashline.agent.driver;

import flashline.agent.bus.Bus;
import flashline.agent.bus.ResetLevel;
import flashline.agent.bus.Socket;
import flashline.core.part.BusWidth;
import flashline.core.part.Part;
import flashline.core.part.SocketCapabilities;
import java.util.function.UnaryOperator;

/** A bus to be changed by overriding. */
class ForwardingBus implements Bus {
  private final Bus bus;

  ForwardingBus(Bus bus) {
    this.bus = bus;
  }

  /** The socket, with each of its buses wrapped. */
  static Socket wrap(Socket socket, UnaryOperator<Bus> wrapper) {
    return new Socket() {
      @Override
      public SocketCapabilities capabilities() {
        return socket.capabilities();
      }

      @Override
      public Bus powerUp(Part part, BusWidth width) {
        return wrapper.apply(socket.powerUp(part, width));
      }

      @Override
      public void close() {
        socket.close();
      }
    };
  }

  @Override
  public void write(int cellAddress, int value) {
    bus.write(cellAddress, value);
  }

  @Override
  public void delay(long nanos) {
    bus.delay(nanos);
  }

  @Override
  public int read(int cellAddress) {
    return bus.read(cellAddress);
  }

  @Override
  public void read(int firstCellAddress, byte[] into) {
    bus.read(firstCellAddress, into);
  }

  @Override
  public long nanoTime() {
    return bus.nanoTime();
  }

  @Override
  public void driveReset(ResetLevel level) {
    bus.driveReset(level);
  }

  @Override
  public boolean signalsBusy() {
    return bus.signalsBusy();
  }

  @Override
  public void close() {
    bus.close();
  }
}
