package flashline.server.http;

import flashline.core.access.Role;
import flashline.core.json.Json;
import flashline.core.protocol.Protocol;
import flashline.core.protocol.ToStation;
import flashline.server.auth.Gate;
import flashline.server.link.Conversation;
import flashline.server.link.Reception;
import flashline.server.link.Wire;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.ServerWebSocket;
import io.vertx.ext.web.RoutingContext;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns a station's request into a WebSocket, and joins that to a conversation. */
final class LinkHandler {
  private static final Logger LOG = LoggerFactory.getLogger(LinkHandler.class);

  /** A station that lets this much pile up unread is cut off, and links again. */
  private static final int MAX_UNSENT_BYTES = 4 * Protocol.MAX_MESSAGE_BYTES;

  private final Gate gate;
  private final Reception reception;
  private final Workers workers;

  LinkHandler(Gate gate, Reception reception, Workers workers) {
    this.gate = gate;
    this.reception = reception;
    this.workers = workers;
  }

  void handle(RoutingContext context) {
    HttpServerRequest http = context.request().pause();
    String authorization = http.getHeader(HttpHeaders.AUTHORIZATION);
    workers
        .answer(() -> gate.admit(authorization, Role.STATION))
        .onSuccess(caller -> upgrade(context, caller.name()))
        .onFailure(cause -> Problem.of(cause).sendTo(http.resume().response()));
  }

  private void upgrade(RoutingContext context, String station) {
    if (!context.request().canUpgradeToWebSocket()) {
      Problem.of(426, "The link is a WebSocket.").sendTo(context.request().resume().response());
      return;
    }
    context.request().toWebSocket().onSuccess(socket -> converse(context.vertx(), station, socket));
  }

  private void converse(Vertx vertx, String station, ServerWebSocket socket) {
    socket.setWriteQueueMaxSize(MAX_UNSENT_BYTES);
    Wire wire = new SocketWire(vertx.getOrCreateContext(), socket);
    Conversation conversation = reception.open(station, wire);
    long heartbeat = vertx.setPeriodic(Protocol.HEARTBEAT.toMillis(), id -> conversation.beat());
    socket.textMessageHandler(conversation::receive);
    socket.exceptionHandler(
        cause -> {
          LOG.debug("The link of {} broke.", station, cause);
          wire.close();
        });
    socket.closeHandler(
        closed -> {
          vertx.cancelTimer(heartbeat);
          conversation.end();
        });
  }

  /** Every call goes through the socket's own event loop, which keeps them in order. */
  private record SocketWire(Context eventLoop, ServerWebSocket socket) implements Wire {
    @Override
    public void send(ToStation message) {
      String text = Json.text(message);
      eventLoop.runOnContext(now -> write(text));
    }

    private void write(String text) {
      if (socket.isClosed()) {
        return;
      }
      if (socket.writeQueueFull()) {
        close();
      } else {
        socket.writeTextMessage(text);
      }
    }

    @Override
    public void close() {
      eventLoop.runOnContext(now -> socket.shutdown(0, TimeUnit.SECONDS));
    }
  }
}
