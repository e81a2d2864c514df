package flashline.bench.load;

import static java.util.Objects.requireNonNull;

import flashline.agent.station.link.Redial;
import flashline.core.json.Json;
import flashline.core.protocol.Protocol;
import flashline.core.protocol.ToStation;
import io.netty.handler.flush.FlushConsolidationHandler;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.http.WebSocket;
import io.vertx.core.http.WebSocketClient;
import io.vertx.core.http.WebSocketClientOptions;
import io.vertx.core.http.WebSocketConnectOptions;
import io.vertx.core.internal.http.WebSocketInternal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Many stations and their links, all on one event loop. */
final class Fleet implements AutoCloseable {
  /** With no rate, each station keeps this many results on their way to the database. */
  private static final int FLAT_OUT_BACKLOG = 700;

  private static final int FLAT_OUT_BURST = 32;

  /** A fleet that is late must still read its links. Latency counts from when each turn was due. */
  private static final int MOST_TURNS_AT_ONCE = 50;

  final Results results = new Results();
  final Milestone journaled = new Milestone();
  final Milestone recorded = new Milestone();
  final long cycleMillis;

  private final Site site;
  private final Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));
  private final Context loop = vertx.getOrCreateContext();
  private final WebSocketClient client;
  private final List<LoadStation> stations;
  private final AtomicLong made = new AtomicLong();
  private final AtomicLong starved = new AtomicLong();
  private volatile long timer = -1;
  private volatile boolean closed;

  /** Returns once every station holds a grant. Each says that a cycle takes it this long. */
  Fleet(Site site, String prefix, int size, Duration cycleTime) {
    this.site = site;
    this.cycleMillis = cycleTime.toMillis();
    List<String> names =
        IntStream.rangeClosed(1, size).mapToObj(number -> prefix + "-" + number).toList();
    Map<String, String> tokens = site.tokens(names);
    client =
        vertx.createWebSocketClient(
            new WebSocketClientOptions()
                .setMaxConnections(size)
                .setMaxFrameSize(Protocol.MAX_MESSAGE_BYTES)
                .setMaxMessageSize(Protocol.MAX_MESSAGE_BYTES));
    stations = names.stream().map(name -> new LoadStation(name, this)).toList();
    for (LoadStation station : stations) {
      Redial redial = new Redial(List.of(site.url), new SplittableRandom());
      loop.runOnContext(now -> dial(station, requireNonNull(tokens.get(station.name)), redial));
    }
    awaitAll("a stock of grants", station -> station.waiting() > Results.SOCKETS);
  }

  private void dial(LoadStation station, String token, Redial redial) {
    Runnable again =
        () -> {
          station.unlinked();
          if (!closed) {
            vertx.setTimer(redial.failed().toMillis(), id -> dial(station, token, redial));
          }
        };
    var options =
        new WebSocketConnectOptions()
            .setHost(site.url.getHost())
            .setPort(site.url.getPort())
            .setURI(Protocol.LINK_PATH)
            .setAllowOriginHeader(false)
            .addHeader("Authorization", "Bearer " + token);
    client
        .connect(options)
        .onFailure(cause -> again.run())
        .onSuccess(
            socket -> {
              redial.welcomed();
              flushOncePerTurn(socket);
              socket.textMessageHandler(text -> station.receive(Json.parse(text, ToStation.class)));
              socket.exceptionHandler(cause -> socket.close()).closeHandler(end -> again.run());
              station.linked(socket::writeTextMessage);
            });
  }

  /** What a station says at one moment leaves in one write, since the load shares the cores. */
  private static void flushOncePerTurn(WebSocket socket) {
    ((WebSocketInternal) socket)
        .channelHandlerContext()
        .pipeline()
        .addFirst(new FlushConsolidationHandler(Protocol.MAX_REPORTS_IN_FLIGHT, true));
  }

  /** Stations take turns to end a cycle on a fixed schedule, however the coordinator keeps up. */
  void runAt(int resultsPerSecond) {
    long start = System.nanoTime();
    long gapNanos = TimeUnit.SECONDS.toNanos(1) / resultsPerSecond;
    AtomicLong turn = new AtomicLong();
    everyMillisecond(
        () -> {
          long due =
              Math.min((System.nanoTime() - start) / gapNanos + 1, turn.get() + MOST_TURNS_AT_ONCE);
          for (; turn.get() < due; turn.incrementAndGet()) {
            LoadStation station = stations.get((int) (turn.get() % stations.size()));
            (station.endCycle(start + turn.get() * gapNanos) ? made : starved).incrementAndGet();
            station.speak();
          }
        });
  }

  /** Stations report as fast as their results are committed, so the backlog cannot grow. */
  void runFlatOut() {
    everyMillisecond(
        () ->
            stations.stream()
                .filter(station -> station.backlog() < FLAT_OUT_BACKLOG)
                .forEach(this::burst));
  }

  private void burst(LoadStation station) {
    int ended = 0;
    while (ended < FLAT_OUT_BURST && station.endCycle(System.nanoTime())) {
      ended++;
    }
    if (ended > 0) {
      made.addAndGet(ended);
      station.speak();
    }
  }

  private void everyMillisecond(Runnable work) {
    loop.runOnContext(now -> timer = vertx.setPeriodic(1, id -> work.run()));
  }

  /** How often a socket's turn has come with no grant to work under. */
  long starved() {
    return starved.get();
  }

  void awaitAll(String what, Predicate<LoadStation> condition) {
    site.await(
        what,
        () -> {
          CompletableFuture<Boolean> holds = new CompletableFuture<>();
          loop.runOnContext(now -> holds.complete(stations.stream().allMatch(condition)));
          return holds.join();
        });
  }

  /** Stops the load, and returns how many results it made once all of them are recorded. */
  long finish() {
    vertx.cancelTimer(timer);
    awaitAll("every result to be recorded", station -> station.backlog() == 0);
    return made.get();
  }

  @Override
  public void close() {
    closed = true;
    vertx.close().await();
  }
}
