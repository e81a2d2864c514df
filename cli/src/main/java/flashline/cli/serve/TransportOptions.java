package flashline.cli.serve;

import flashline.core.error.BadInputException;
import flashline.server.http.ServerCertificate;
import flashline.server.http.Transport;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Whether a coordinator speaks TLS. */
final class TransportOptions {
  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "Serve TLS with this PEM certificate, followed by any intermediate ones.")
  private @Nullable Path certificate;

  @Option(names = "--tls-key", paramLabel = "FILE", description = "The certificate's PEM key.")
  private @Nullable Path key;

  @Option(
      names = "--allow-plain-http",
      description = "Listen beyond this machine without TLS, such as behind a proxy.")
  private boolean plainAnywhere;

  Transport transport() {
    if (certificate == null && key == null) {
      return new Transport(null, plainAnywhere);
    }
    if (certificate == null || key == null) {
      throw new BadInputException("Give both --tls-cert and --tls-key.");
    }
    return new Transport(ServerCertificate.read(certificate, key), plainAnywhere);
  }
}
