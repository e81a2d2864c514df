package flashline.server.http;

import flashline.core.error.BadInputException;
import flashline.core.net.ListenAddress;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How tokens and passwords are kept from others on the network.
 *
 * @param certificate null for no TLS
 * @param plainAnywhere whether to listen beyond this machine even without TLS
 */
public record Transport(@Nullable ServerCertificate certificate, boolean plainAnywhere) {
  public static final Transport LOOPBACK_ONLY = new Transport(null, false);

  public void check(ListenAddress address) {
    if (certificate == null && !plainAnywhere && !isLoopback(address)) {
      throw new BadInputException(
          ("Others can reach %s, and without TLS they could read tokens and passwords."
                  + " Accept that with --allow-plain-http,"
                  + " or run 'flashline server' with --tls-cert and --tls-key.")
              .formatted(address));
    }
  }

  public URI urlOf(ListenAddress address) {
    return URI.create((certificate == null ? "http://" : "https://") + address);
  }

  private static boolean isLoopback(ListenAddress address) {
    try {
      return Arrays.stream(InetAddress.getAllByName(address.host()))
          .allMatch(InetAddress::isLoopbackAddress);
    } catch (UnknownHostException e) {
      throw address.cannotListen(e);
    }
  }
}
