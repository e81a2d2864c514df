package flashline.server.http;

import flashline.core.error.BadInputException;
import flashline.core.text.UserFile;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.PemKeyCertOptions;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import javax.net.ssl.X509KeyManager;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A certificate chain and its key, which are known to belong together. */
public final class ServerCertificate {
  private static final Logger LOG = LoggerFactory.getLogger(ServerCertificate.class);
  private static final int MAX_FILE_BYTES = 256 * 1024;

  private final PemKeyCertOptions pem;

  private ServerCertificate(PemKeyCertOptions pem) {
    this.pem = pem;
  }

  /** Reads PEM files, and refuses now what would otherwise fail at each client's handshake. */
  public static ServerCertificate read(Path chainFile, Path keyFile) {
    byte[] chain = UserFile.read(chainFile, MAX_FILE_BYTES);
    PemKeyCertOptions pem =
        new PemKeyCertOptions()
            .addCertValue(Buffer.buffer(chain))
            .addKeyValue(Buffer.buffer(UserFile.read(keyFile, MAX_FILE_BYTES)));
    X509KeyManager keys;
    try {
      // Vert.x is needed only to find files, and these have been read.
      keys = (X509KeyManager) pem.getKeyManagerFactory(null).getKeyManagers()[0];
    } catch (Exception e) {
      throw new BadInputException(
          "%s must be a certificate and %s its RSA or EC key, both in PEM, with no passphrase: %s."
              .formatted(chainFile, keyFile, e.getMessage()),
          e);
    }
    String alias = keys.chooseClientAlias(new String[] {"RSA", "EC"}, null, null);
    X509Certificate certificate = keys.getCertificateChain(alias)[0];
    if (!belongTogether(keys.getPrivateKey(alias), certificate)) {
      throw new BadInputException(
          "%s is not the key of the first certificate in %s.".formatted(keyFile, chainFile));
    }
    try {
      certificate.checkValidity();
    } catch (CertificateException e) {
      LOG.warn("Clients will refuse {}, which is not valid today. {}", chainFile, e.getMessage());
    }
    return new ServerCertificate(pem);
  }

  private static boolean belongTogether(PrivateKey key, X509Certificate certificate) {
    try {
      Signature signature =
          Signature.getInstance(
              key.getAlgorithm().equals("EC") ? "SHA256withECDSA" : "SHA256withRSA");
      signature.initSign(key);
      byte[] signed = signature.sign();
      signature.initVerify(certificate.getPublicKey());
      return signature.verify(signed);
    } catch (GeneralSecurityException differentKinds) {
      return false;
    }
  }

  PemKeyCertOptions pem() {
    return pem;
  }
}
