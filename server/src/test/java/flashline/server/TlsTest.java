package flashline.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashline.core.OutsideProgram;
import flashline.core.access.Role;
import flashline.core.error.BadInputException;
import flashline.core.job.Job;
import flashline.core.net.ListenAddress;
import flashline.server.http.ServerCertificate;
import flashline.server.http.Transport;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** TLS with a private CA, made by OpenSSL as docs/security.md says. */
class TlsTest {
  private static final String EC = "ec -pkeyopt ec_paramgen_curve:P-256";

  @TempDir private static Path directory;

  @BeforeAll
  static void makeCertificates() throws Exception {
    openssl("req -x509 -newkey " + EC + " -nodes -subj /CN=CA -keyout ca.key -out ca.pem");
    for (String name : List.of("ec", "rsa")) {
      openssl(
          ("req -x509 -CA ca.pem -CAkey ca.key -newkey %s -nodes -subj /CN=line -keyout %s.key -out %s.pem"
                  + " -addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:FALSE")
              .formatted(name.equals("ec") ? EC : "rsa:2048", name, name));
    }
    openssl("pkey -in rsa.key -traditional -out old-style.key");
    openssl("pkey -in rsa.key -aes256 -passout pass:passphrase -out locked.key");
  }

  @ParameterizedTest
  @CsvSource({"ec.pem, ec.key", "rsa.pem, old-style.key"})
  void theApiAndTheLinkServeThoseWhoTrustTheCa(String certificate, String key) throws Exception {
    Transport tls = new Transport(read(certificate, key), false);
    try (TestCoordinator line = TestCoordinator.start(settings -> settings.with(tls))) {
      TestClient admin =
          new TestClient(trustingTheCa(), line.admin().base(), line.admin().headers());
      Job job = admin.createJob(1, "TLS-%04d");

      try (ScriptedStation station =
          new ScriptedStation(admin.withToken(admin.newToken(Role.STATION, "bench")), "bench")) {
        assertThat(station.greet(1).askForGrant().job()).isEqualTo(job.id());
      }
      assertThat(line.url()).hasScheme("https");
      assertThat(
              admin.post("/session", Map.of("token", line.token(Role.ADMIN))).header("Set-Cookie"))
          .endsWith("; Secure");
      assertThatThrownBy(() -> line.admin().get("/jobs"))
          .hasCauseInstanceOf(SSLHandshakeException.class);
      assertThatThrownBy(
              () -> TestClient.of(URI.create("http://" + line.url().getAuthority())).get("/jobs"))
          .hasCauseInstanceOf(IOException.class);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ec.pem, ca.key, is not the key of the first certificate",
    "ec.key, ec.pem, must be a certificate and",
    "ec.pem, rsa.key, rsa.key",
    "rsa.pem, locked.key, no passphrase",
    "absent.pem, ec.key, no such file"
  })
  void filesThatCannotWorkAreRefusedAtTheStart(String certificate, String key, String reason) {
    assertThatThrownBy(() -> read(certificate, key))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.0.0.0:8440", "[::]:8440"})
  void listeningBeyondLoopbackNeedsTlsOrTheFlag(String text) {
    ListenAddress address = ListenAddress.parse(text);

    assertThatThrownBy(() -> Transport.LOOPBACK_ONLY.check(address))
        .hasMessageContaining("--allow-plain-http");
    new Transport(null, true).check(address);
    new Transport(read("ec.pem", "ec.key"), false).check(address);
    Transport.LOOPBACK_ONLY.check(ListenAddress.parse("localhost:8440"));
  }

  private static ServerCertificate read(String certificate, String key) {
    return ServerCertificate.read(directory.resolve(certificate), directory.resolve(key));
  }

  private static HttpClient trustingTheCa() throws GeneralSecurityException, IOException {
    KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
    trusted.load(null, null);
    try (InputStream pem = Files.newInputStream(directory.resolve("ca.pem"))) {
      trusted.setCertificateEntry(
          "ca", CertificateFactory.getInstance("X.509").generateCertificate(pem));
    }
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(trusted);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, trust.getTrustManagers(), null);
    return HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).sslContext(context).build();
  }

  private static void openssl(String arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(arguments.split(" ")));
    command.add(0, OutsideProgram.require("openssl"));
    Process process =
        new ProcessBuilder(command).directory(directory.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
  }
}
