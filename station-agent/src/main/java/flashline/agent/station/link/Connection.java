package flashline.agent.station.link;

import flashline.core.error.BadInputException;
import flashline.core.json.Json;
import flashline.core.protocol.FromStation;
import flashline.core.protocol.Protocol;
import flashline.core.protocol.ToStation;
import flashline.core.text.Excerpt;
import java.net.URI;
import java.net.http.WebSocket;
import java.time.Duration;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** One WebSocket. The client's threads fill its inbox, and one thread reads that and sends. */
final class Connection implements WebSocket.Listener {
  /** The coordinator is held back while this many of its messages are unread. */
  private static final int MAX_UNREAD = 16;

  private static final Duration GOODBYE_LIMIT = Duration.ofSeconds(1);

  private final URI server;
  private final Runnable onArrival;
  private final Queue<String> inbox = new ConcurrentLinkedQueue<>();
  private final StringBuilder partial = new StringBuilder();
  private final CompletableFuture<WebSocket> opened = new CompletableFuture<>();
  private volatile @Nullable String end;

  Connection(URI server, Runnable onArrival) {
    this.server = server;
    this.onArrival = onArrival;
  }

  URI server() {
    return server;
  }

  /** The next message, or nothing for now. The end of the link is thrown after its last message. */
  Optional<ToStation> poll() {
    String reason = end;
    String text = inbox.poll();
    if (text == null) {
      if (reason != null) {
        throw broken(reason);
      }
      return Optional.empty();
    }
    socket().request(1);
    try {
      return Optional.of(Json.parse(text, ToStation.class));
    } catch (BadInputException e) {
      throw broken("a message cannot be read: " + Excerpt.of(String.valueOf(e.getMessage())));
    }
  }

  void send(FromStation message) {
    try {
      socket()
          .sendText(Json.text(message), true)
          .get(Protocol.SILENCE_LIMIT.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException | TimeoutException e) {
      throw broken("the coordinator takes no more messages");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw broken("the agent was interrupted");
    }
  }

  LinkException broken(String reason) {
    return new LinkException("The link to %s has ended: %s.".formatted(server, reason));
  }

  /** Lets the coordinator free the station's name at once. */
  void sayGoodbye() {
    socket()
        .sendClose(WebSocket.NORMAL_CLOSURE, "")
        .orTimeout(GOODBYE_LIMIT.toMillis(), TimeUnit.MILLISECONDS)
        .exceptionally(alreadyGone -> socket())
        .join();
  }

  void abort() {
    socket().abort();
  }

  private WebSocket socket() {
    return opened.join();
  }

  @Override
  public void onOpen(WebSocket socket) {
    opened.complete(socket);
    socket.request(MAX_UNREAD);
  }

  @Override
  public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
    partial.append(text);
    if (partial.length() > Protocol.MAX_MESSAGE_BYTES) {
      socket.abort();
      ended("a message is too long");
    } else if (last) {
      inbox.add(partial.toString());
      partial.setLength(0);
      onArrival.run();
    } else {
      socket.request(1);
    }
    return null;
  }

  @Override
  public @Nullable CompletionStage<?> onClose(WebSocket socket, int status, String reason) {
    ended("the coordinator closed it");
    return null;
  }

  @Override
  public void onError(WebSocket socket, Throwable cause) {
    ended("the connection broke");
  }

  private void ended(String reason) {
    end = reason;
    onArrival.run();
  }
}
