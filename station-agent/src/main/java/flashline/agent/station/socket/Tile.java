package flashline.agent.station.socket;

import flashline.agent.bus.Light;
import flashline.agent.bus.Socket;
import flashline.agent.station.panel.Panel;
import flashline.core.cycle.Failure;
import flashline.core.cycle.Step;
import flashline.core.protocol.SocketStatus;
import org.jspecify.annotations.Nullable;

/** One socket's place on the panel, and its own lights. One thread uses it at a time. */
final class Tile {
  private final int number;
  private final Socket socket;
  private final Panel panel;
  private @Nullable Light lit;

  Tile(int number, Socket socket, Panel panel) {
    this.number = number;
    this.socket = socket;
    this.panel = panel;
  }

  void show(SocketStatus.State state, @Nullable Long job, @Nullable String detail) {
    panel.show(new SocketStatus(number, state, job, null, detail));
    light(
        switch (state) {
          case BUSY -> Light.BUSY;
          case PASS -> Light.PASS;
          case REJECT -> Light.REJECT;
          default -> Light.OFF;
        });
  }

  void showStep(long job, Step step) {
    panel.show(new SocketStatus(number, SocketStatus.State.BUSY, job, step, null));
  }

  void showResult(@Nullable Long job, @Nullable Failure failure) {
    if (failure == null) {
      show(SocketStatus.State.PASS, job, null);
    } else {
      show(SocketStatus.State.REJECT, job, failure.message());
    }
  }

  /** The lights are out of reach, and are set afresh when the programmer is back. */
  void showOffline(String reason) {
    lit = null;
    panel.show(new SocketStatus(number, SocketStatus.State.OFFLINE, null, null, reason));
  }

  void putOutLight() {
    if (lit != null) {
      light(Light.OFF);
    }
  }

  private void light(Light light) {
    if (light != lit) {
      socket.show(light);
      lit = light;
    }
  }
}
