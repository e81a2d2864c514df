package flashline.server.http;

import flashline.core.error.UnavailableException;
import flashline.server.auth.Gate;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import java.io.IOException;
import java.io.Writer;

/** Sends a reply no faster than the client takes it. */
final class ReplySender {
  private static final int PIECE_BYTES = 64 * 1024;

  private final HttpServerResponse response;
  private final Workers workers;

  ReplySender(HttpServerResponse response, Workers workers) {
    this.response = response;
    this.workers = workers;
  }

  Future<Void> send(Reply reply, Request request) {
    if (reply instanceof Reply.Download download) {
      return workers.stream(request.actor(), () -> stream(download, request.pass()))
          .compose(done -> response.end());
    }
    if (reply instanceof Reply.Bytes bytes) {
      response
          .putHeader(HttpHeaders.CONTENT_TYPE, "application/octet-stream")
          .putHeader(HttpHeaders.CONTENT_LENGTH, String.valueOf(bytes.length()));
      Promise<Void> sent = Promise.promise();
      sendFrom(0, bytes, sent);
      return sent.future().compose(done -> response.end());
    }
    return send((Reply.Whole) reply, response);
  }

  /** It ends only once it has left, so a client that asks and never reads piles up nothing. */
  static Future<Void> send(Reply.Whole whole, HttpServerResponse response) {
    response
        .setStatusCode(whole.status)
        .putHeader(HttpHeaders.CONTENT_LENGTH, String.valueOf(whole.body.length));
    whole.headers.forEach(response::putHeader);
    return response.write(Buffer.buffer(whole.body)).compose(written -> response.end());
  }

  private void sendFrom(int offset, Reply.Bytes bytes, Promise<Void> sent) {
    int length = Math.min(PIECE_BYTES, bytes.length() - offset);
    if (length == 0) {
      sent.complete();
      return;
    }
    workers
        .quick(() -> bytes.pieces().read(offset, length))
        .compose(piece -> response.write(Buffer.buffer(piece)))
        .onSuccess(written -> sendFrom(offset + length, bytes, sent))
        .onFailure(sent::fail);
  }

  private boolean stream(Reply.Download download, Gate.Pass pass) {
    response
        .setChunked(true)
        .putHeader(HttpHeaders.CONTENT_TYPE, download.contentType())
        .putHeader(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=" + download.fileName());
    try {
      Writer writer = ResponseStream.writerTo(response, pass);
      download.text().writeTo(writer);
      writer.flush();
      return true;
    } catch (IOException e) {
      throw new UnavailableException("The client stopped taking the download.", e);
    }
  }
}
