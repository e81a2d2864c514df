package flashline.core.net;

import static java.util.Objects.requireNonNullElse;

import flashline.core.error.BadInputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A host and a port to listen on. Port 0 takes any that is free. */
public record ListenAddress(String host, int port) {
  private static final Pattern HOST_AND_PORT = Pattern.compile("(?:\\[(.+)]|([^:]+)):(\\d{1,5})");
  public static final int HIGHEST_PORT = 65_535;

  /** Where a coordinator listens unless it is told otherwise. */
  public static final ListenAddress USUAL = new ListenAddress("127.0.0.1", 8440);

  public static ListenAddress parse(String text) {
    Matcher parts = HOST_AND_PORT.matcher(text.strip());
    if (!parts.matches() || Integer.parseInt(parts.group(3)) > HIGHEST_PORT) {
      throw new BadInputException("'%s' is not HOST:PORT, like 127.0.0.1:8440.".formatted(text));
    }
    return new ListenAddress(
        requireNonNullElse(parts.group(1), parts.group(2)), Integer.parseInt(parts.group(3)));
  }

  public boolean isFree() {
    try {
      checkFree();
      return true;
    } catch (BadInputException taken) {
      return false;
    }
  }

  public ListenAddress withPort(int otherPort) {
    return new ListenAddress(host, otherPort);
  }

  /** Whether only this machine could reach it. */
  public boolean isLoopback() {
    try {
      return InetAddress.getByName(host).isLoopbackAddress();
    } catch (IOException e) {
      throw cannotListen(e);
    }
  }

  public ServerSocket bind() {
    try {
      return new ServerSocket(port, 0, InetAddress.getByName(host));
    } catch (IOException e) {
      throw cannotListen(e);
    }
  }

  /** Refuses an address that cannot be listened on, before anything else is started. */
  public void checkFree() {
    try {
      bind().close();
    } catch (IOException e) {
      throw cannotListen(e);
    }
  }

  public BadInputException cannotListen(Throwable cause) {
    return new BadInputException(
        "Cannot listen on %s: %s. Choose another address.".formatted(this, cause.getMessage()),
        cause);
  }

  @Override
  public String toString() {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }
}
