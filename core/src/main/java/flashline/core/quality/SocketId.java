package flashline.core.quality;

/** One socket of one station. */
public record SocketId(String station, int number) {
  @Override
  public String toString() {
    return station + " socket " + number;
  }
}
