package flashline.server.http;

import flashline.core.access.Caller;
import flashline.core.error.BadInputException;
import flashline.core.error.RefusedException;
import flashline.core.error.UnavailableException;
import flashline.server.auth.Gate;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Serves one route: checks the token, then reads the body, then asks the route off the loop. */
final class RouteHandler {
  private final Route route;
  private final Gate gate;
  private final Workers workers;

  RouteHandler(Route route, Gate gate, Workers workers) {
    this.route = route;
    this.gate = gate;
    this.workers = workers;
  }

  void handle(RoutingContext context) {
    HttpServerRequest http = context.request().pause();
    String authorization = http.getHeader(HttpHeaders.AUTHORIZATION);
    workers
        .answer(
            () -> Optional.ofNullable(route.role()).map(role -> gate.admit(authorization, role)))
        .compose(caller -> readBody(http).map(body -> requestOf(context, caller, body)))
        .compose(request -> workers.answer(() -> replyOf(route.handler().answer(request))))
        .compose(reply -> send(reply, context.response()))
        .onFailure(
            cause -> {
              // The rest of the body is thrown away, so that the client gets to read the answer.
              http.resume();
              if (!context.response().closed()) {
                Problem.of(cause).sendTo(context.response());
              }
            });
  }

  private Future<Buffer> readBody(HttpServerRequest http) {
    String declared = http.getHeader(HttpHeaders.CONTENT_LENGTH);
    if (declared != null && Long.parseLong(declared) > route.maxBodyBytes()) {
      return Future.failedFuture(tooLarge());
    }
    Promise<Buffer> whole = Promise.promise();
    Buffer body = Buffer.buffer();
    http.handler(
        chunk -> {
          if (body.length() + chunk.length() > route.maxBodyBytes()) {
            whole.tryFail(tooLarge());
          } else {
            body.appendBuffer(chunk);
          }
        });
    http.exceptionHandler(whole::tryFail).endHandler(end -> whole.tryComplete(body)).resume();
    return whole.future();
  }

  private RefusedException tooLarge() {
    return new RefusedException(
        RefusedException.Reason.TOO_LARGE,
        "The request is larger than the limit of %d bytes.".formatted(route.maxBodyBytes()));
  }

  private static Request requestOf(RoutingContext context, Optional<Caller> caller, Buffer body) {
    Map<String, String> query = new HashMap<>();
    try {
      context.request().params(true).forEach(each -> query.put(each.getKey(), each.getValue()));
    } catch (IllegalArgumentException e) {
      throw new BadInputException("The query is not properly encoded.", e);
    }
    return new Request(caller.orElse(null), context.pathParams(), query, body.getBytes());
  }

  private static Reply replyOf(Object answer) {
    return answer instanceof Reply reply ? reply : Reply.json(200, answer);
  }

  private Future<?> send(Reply reply, HttpServerResponse response) {
    if (reply instanceof Reply.Download download) {
      response
          .setChunked(true)
          .putHeader(HttpHeaders.CONTENT_TYPE, download.contentType())
          .putHeader(
              HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=" + download.fileName());
      return workers.stream(() -> stream(download, response)).compose(done -> response.end());
    }
    Reply.Whole whole = (Reply.Whole) reply;
    return response
        .setStatusCode(whole.status)
        .putHeader(HttpHeaders.CONTENT_TYPE, whole.contentType)
        .end(Buffer.buffer(whole.body));
  }

  private static boolean stream(Reply.Download download, HttpServerResponse response) {
    try (Writer writer = ResponseStream.writerTo(response)) {
      download.text().writeTo(writer);
      return true;
    } catch (IOException e) {
      throw new UnavailableException("The client stopped taking the download.", e);
    }
  }
}
