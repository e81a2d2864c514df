package flashline.server.http;

import flashline.core.access.Role;
import flashline.core.json.Json;
import flashline.core.protocol.Protocol;
import flashline.core.protocol.ToStation;
import flashline.server.auth.Gate;
import flashline.server.link.Conversation;
import flashline.server.link.Reception;
import flashline.server.link.Wire;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.http.websocketx.CorruptedWebSocketFrameException;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.ServerWebSocket;
import io.vertx.core.net.impl.ConnectionBase;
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
    Client client = new Client(http);
    workers
        .quick(() -> gate.admit(client.token(), Role.STATION))
        .onSuccess(pass -> upgrade(context, pass))
        .onFailure(cause -> Problem.of(cause).sendTo(http.resume().response()));
  }

  private void upgrade(RoutingContext context, Gate.Pass pass) {
    if (!context.request().canUpgradeToWebSocket()) {
      Problem.of(426, "The link is a WebSocket.").sendTo(context.request().resume().response());
      return;
    }
    Channel channel = ((ConnectionBase) context.request().connection()).channel();
    context
        .request()
        .toWebSocket()
        .onSuccess(socket -> converse(context.vertx(), pass, socket, channel));
  }

  private void converse(Vertx vertx, Gate.Pass pass, ServerWebSocket socket, Channel channel) {
    socket.setWriteQueueMaxSize(MAX_UNSENT_BYTES);
    Wire wire = new SocketWire(vertx.getOrCreateContext(), socket, channel);
    Conversation conversation = reception.open(pass.caller().name(), wire);
    long heartbeat =
        vertx.setPeriodic(
            Protocol.HEARTBEAT.toMillis(), id -> ifValid(pass, conversation, conversation::beat));
    socket.textMessageHandler(
        text -> ifValid(pass, conversation, () -> conversation.receive(text)));
    socket.binaryMessageHandler(bytes -> conversation.refuse("A message must be text."));
    socket.exceptionHandler(
        cause -> {
          LOG.debug("The link of {} broke.", pass.caller().name(), cause);
          if (isTooLarge(cause)) {
            conversation.refuse(
                "A message has at most %d bytes.".formatted(Protocol.MAX_MESSAGE_BYTES));
          }
          wire.close();
        });
    socket.closeHandler(
        closed -> {
          vertx.cancelTimer(heartbeat);
          conversation.end();
        });
  }

  private static void ifValid(Gate.Pass pass, Conversation conversation, Runnable step) {
    if (pass.stands()) {
      step.run();
    } else {
      conversation.refuse("The station's token has been revoked. Give its agent a new one.");
    }
  }

  /** Netty reports a frame that is too large, and Vert.x a message of several frames. */
  private static boolean isTooLarge(Throwable cause) {
    if (cause instanceof CorruptedWebSocketFrameException frame) {
      return WebSocketCloseStatus.MESSAGE_TOO_BIG.equals(frame.closeStatus());
    }
    return cause instanceof IllegalStateException;
  }

  /** Every call goes through the socket's own event loop, which keeps them in order. */
  private record SocketWire(Context eventLoop, ServerWebSocket socket, Channel channel)
      implements Wire {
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
        cut();
      } else {
        socket.writeTextMessage(text);
      }
    }

    @Override
    public void close() {
      eventLoop.runOnContext(now -> socket.shutdown(0, TimeUnit.SECONDS));
      eventLoop.owner().setTimer(Protocol.HEARTBEAT.toMillis(), id -> cut());
    }

    /** Vert.x itself closes only once its last frame has left, which to a stalled peer is never. */
    private void cut() {
      ChannelHandlerContext nearestTheNetwork = channel.pipeline().firstContext();
      if (nearestTheNetwork != null) {
        var unused = nearestTheNetwork.close();
      }
    }
  }
}
