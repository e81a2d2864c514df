package flashline.server.http;

import static java.util.Objects.requireNonNullElse;

import flashline.core.net.ListenAddress;
import flashline.core.protocol.Protocol;
import flashline.server.auth.Gate;
import flashline.server.link.Reception;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.ext.web.Router;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletionException;

/** The coordinator's one listening port. */
public final class HttpFront implements AutoCloseable {
  private static final Duration IDLE_LIMIT = Duration.ofMinutes(5);

  private final Vertx vertx;
  private final int port;

  private HttpFront(Vertx vertx, int port) {
    this.vertx = vertx;
    this.port = port;
  }

  public static HttpFront listen(
      ListenAddress address, List<Route> routes, Gate gate, Reception reception) {
    // Otherwise Vert.x leaves a cache of class-path files in the temporary directory.
    FileSystemOptions files =
        new FileSystemOptions().setClassPathResolvingEnabled(false).setFileCachingEnabled(false);
    Vertx vertx = Vertx.vertx(new VertxOptions().setFileSystemOptions(files));
    try {
      HttpServer server =
          vertx
              .createHttpServer(serverOptions())
              .requestHandler(router(vertx, routes, gate, reception))
              .listen(address.port(), address.host())
              .toCompletionStage()
              .toCompletableFuture()
              .join();
      return new HttpFront(vertx, server.actualPort());
    } catch (CompletionException e) {
      vertx.close().await();
      throw address.cannotListen(requireNonNullElse(e.getCause(), e));
    }
  }

  private static HttpServerOptions serverOptions() {
    return new HttpServerOptions()
        .setHttp2ClearTextEnabled(false)
        .setHandle100ContinueAutomatically(true)
        .setIdleTimeout((int) IDLE_LIMIT.toSeconds())
        .setMaxWebSocketFrameSize(Protocol.MAX_MESSAGE_BYTES)
        .setMaxWebSocketMessageSize(Protocol.MAX_MESSAGE_BYTES)
        .setPerMessageWebSocketCompressionSupported(false)
        .setPerFrameWebSocketCompressionSupported(false);
  }

  private static Router router(Vertx vertx, List<Route> routes, Gate gate, Reception reception) {
    Workers workers = new Workers(vertx);
    Router router = Router.router(vertx);
    router.get(Protocol.LINK_PATH).handler(new LinkHandler(gate, reception, workers)::handle);
    for (Route route : routes) {
      router
          .route(HttpMethod.valueOf(route.method().name()), route.path())
          .handler(new RouteHandler(route, gate, workers)::handle);
    }
    answerWith(router, Problem.of(400, "The address is not properly encoded."));
    answerWith(router, Problem.of(404, "There is nothing at this address."));
    answerWith(router, Problem.of(405, "This address does not take that method."));
    return router;
  }

  private static void answerWith(Router router, Problem problem) {
    router.errorHandler(problem.status(), context -> problem.sendTo(context.response()));
  }

  public int port() {
    return port;
  }

  @Override
  public void close() {
    vertx.close().await();
  }
}
