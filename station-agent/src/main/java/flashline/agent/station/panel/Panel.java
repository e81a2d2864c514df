package flashline.agent.station.panel;

import flashline.core.part.SocketCapabilities;
import flashline.core.protocol.SocketStatus;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Where a station's sockets meet its link, its operator and its handler. Any thread may use it. */
public final class Panel {
  private static final int MAX_DETAIL_LENGTH = 400;
  private static final String STOPPING = "The agent is stopping.";

  private final List<SocketCapabilities> capabilities;
  private final List<SocketStatus> statuses = new ArrayList<>();
  private final Map<Integer, StartOrder> orders = new HashMap<>();
  private final Bell news = new Bell();
  private final Bell work = new Bell();
  private volatile boolean closed;

  /** Socket 1 is the first of the list. */
  public Panel(List<SocketCapabilities> capabilities) {
    this.capabilities = List.copyOf(capabilities);
    for (int socket = 1; socket <= capabilities.size(); socket++) {
      statuses.add(SocketStatus.of(socket, SocketStatus.State.IDLE));
    }
  }

  public List<SocketCapabilities> capabilities() {
    return capabilities;
  }

  /** Rung when there may be something to tell the coordinator. */
  public Bell news() {
    return news;
  }

  /** Rung when a socket may have something new to do. */
  public Bell work() {
    return work;
  }

  /** What to tell someone who has named a socket that the station lacks. */
  public Optional<String> whyUnknown(int socket) {
    if (socket >= 1 && socket <= capabilities.size()) {
      return Optional.empty();
    }
    return Optional.of("The station has sockets 1 to %d.".formatted(capabilities.size()));
  }

  public synchronized List<SocketStatus> statuses() {
    return List.copyOf(statuses);
  }

  public synchronized SocketStatus status(int socket) {
    return statuses.get(socket - 1);
  }

  public void show(SocketStatus status) {
    SocketStatus before;
    synchronized (this) {
      before = statuses.set(status.socket() - 1, tidied(status));
    }
    if (before.state() != status.state()) {
      news.ring();
    }
  }

  /** A detail may quote a programmer, which can say anything. */
  private static SocketStatus tidied(SocketStatus status) {
    String detail = status.detail();
    if (detail == null) {
      return status;
    }
    StringBuilder tidy = new StringBuilder();
    detail
        .codePoints()
        .limit(MAX_DETAIL_LENGTH)
        .map(point -> Character.isISOControl(point) ? ' ' : point)
        .forEach(tidy::appendCodePoint);
    return new SocketStatus(
        status.socket(), status.state(), status.job(), status.step(), tidy.toString());
  }

  /** Tells a socket that it is loaded. The answer comes when its cycle has ended, or cannot run. */
  public CompletableFuture<StartOrder.Answer> start(int socket, boolean retest) {
    StartOrder order = new StartOrder(retest);
    post(socket, order).ifPresentOrElse(order::refuse, work::ring);
    return order.answer();
  }

  /** Returns why the order was not posted, if it was not. */
  private synchronized Optional<String> post(int socket, StartOrder order) {
    if (whyUnknown(socket).isPresent()) {
      return whyUnknown(socket);
    } else if (closed) {
      return Optional.of(STOPPING);
    } else if (order(socket).isPresent() || status(socket).state() == SocketStatus.State.BUSY) {
      return Optional.of("The socket has already started.");
    }
    orders.put(socket, order);
    return Optional.empty();
  }

  /** A socket's order, until it is answered. */
  public synchronized Optional<StartOrder> order(int socket) {
    return Optional.ofNullable(orders.get(socket)).filter(order -> !order.answer().isDone());
  }

  /** From now on no cycle begins, and no work is asked for. */
  public synchronized void close() {
    closed = true;
    news.ring();
  }

  public boolean isClosed() {
    return closed;
  }

  /** To be called when the sockets have stopped. */
  public void refuseWaitingOrders() {
    for (int socket = 1; socket <= capabilities.size(); socket++) {
      order(socket).ifPresent(order -> order.refuse(STOPPING));
    }
  }
}
