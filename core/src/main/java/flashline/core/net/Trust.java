package flashline.core.net;

import flashline.core.error.BadInputException;
import flashline.core.text.UserFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.Collection;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** Whose certificates a client of a coordinator accepts. */
public final class Trust {
  private static final int MAX_FILE_BYTES = 1 << 20;

  /** The authorities that the Java runtime knows. */
  public static final Trust SYSTEM = new Trust(null);

  private final @Nullable SSLContext context;

  private Trust(@Nullable SSLContext context) {
    this.context = context;
  }

  /** Only the authorities whose certificates are in this file, as PEM or DER. */
  public static Trust only(Path file) {
    String refusal = file + " must hold the certificate of an authority, as PEM or DER.";
    try {
      var bytes = new ByteArrayInputStream(UserFile.read(file, MAX_FILE_BYTES));
      var authorities = CertificateFactory.getInstance("X.509").generateCertificates(bytes);
      if (authorities.isEmpty()) {
        throw new BadInputException(refusal);
      }
      return new Trust(contextFor(authorities));
    } catch (GeneralSecurityException | IOException e) {
      throw new BadInputException(refusal, e);
    }
  }

  private static SSLContext contextFor(Collection<? extends Certificate> authorities)
      throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
    store.load(null, null);
    for (Certificate authority : authorities) {
      store.setCertificateEntry("authority-" + store.size(), authority);
    }
    var factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    factory.init(store);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, factory.getTrustManagers(), null);
    return context;
  }

  public HttpClient.Builder httpClient() {
    HttpClient.Builder builder = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1);
    return context == null ? builder : builder.sslContext(context);
  }

  /** What to tell the user, if a connection failed over the coordinator's certificate. */
  public static Optional<String> explain(URI server, Throwable problem) {
    for (Throwable cause = problem; cause != null; cause = cause.getCause()) {
      if (cause instanceof CertificateException) {
        return Optional.of(
            "The certificate of %s is not trusted. It must be in date, name that host, and come from the authority in --ca FILE."
                .formatted(server));
      }
    }
    return Optional.empty();
  }
}
