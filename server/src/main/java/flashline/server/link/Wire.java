package flashline.server.link;

import flashline.core.protocol.ToStation;

/** The connection under a link. Any thread may call it, and it never blocks. */
public interface Wire {
  void send(ToStation message);

  void close();
}
