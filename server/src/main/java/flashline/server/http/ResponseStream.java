package flashline.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import flashline.server.auth.Gate;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A response as a blocking stream. Each chunk waits for the last, so memory stays constant. */
final class ResponseStream extends OutputStream {
  private static final int CHUNK_BYTES = 64 * 1024;
  private static final Duration LONGEST_STALL = Duration.ofMinutes(1);

  private final HttpServerResponse response;
  private final Gate.Pass pass;

  private ResponseStream(HttpServerResponse response, Gate.Pass pass) {
    this.pass = pass;
    this.response = response;
  }

  static Writer writerTo(HttpServerResponse response, Gate.Pass pass) {
    OutputStream chunks = new BufferedOutputStream(new ResponseStream(response, pass), CHUNK_BYTES);
    return new BufferedWriter(new OutputStreamWriter(chunks, UTF_8));
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    if (!pass.stands()) {
      throw new IOException("The token has been revoked");
    }
    try {
      response
          .write(Buffer.buffer(length).appendBytes(bytes, offset, length))
          .toCompletionStage()
          .toCompletableFuture()
          .get(LONGEST_STALL.toSeconds(), TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      throw new IOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException(e);
    }
  }
}
