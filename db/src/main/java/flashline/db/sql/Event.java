package flashline.db.sql;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import flashline.core.json.Json;

/** News for every coordinator on the database. It is sent when its transaction commits. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
  @JsonSubTypes.Type(value = Event.OrdersChanged.class, name = "orders-changed"),
  @JsonSubTypes.Type(value = Event.StartSocket.class, name = "start-socket")
})
public sealed interface Event {
  String CHANNEL = "flashline";

  default void announce(Transaction transaction) {
    transaction.execute("SELECT pg_notify(?, ?)", CHANNEL, Json.text(this));
  }

  /** A job or a station was changed in a way that scheduling should see at once. */
  record OrdersChanged() implements Event {}

  /** An operator starts a socket, whichever coordinator its station is linked to. */
  record StartSocket(String station, int socket, boolean retest) implements Event {}
}
