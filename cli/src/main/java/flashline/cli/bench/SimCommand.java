package flashline.cli.bench;

import flashline.agent.sim.SimulatedSocket;
import flashline.agent.sim.Speed;
import flashline.agent.sim.chip.SimulatedChip;
import flashline.agent.sim.serprog.Protocol;
import flashline.agent.sim.serprog.SerprogServer;
import flashline.cli.terminal.ExitCode;
import flashline.cli.terminal.Output;
import flashline.core.cycle.SecurityCode;
import flashline.core.error.BadInputException;
import flashline.core.image.Image;
import flashline.core.image.ImageReader;
import flashline.core.image.Placement;
import flashline.core.image.ReadOptions;
import flashline.core.part.Part;
import flashline.core.text.UserFile;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code flashline sim}. */
@Command(
    name = "sim",
    description = "Serve one simulated chip as a serprog programmer, until stopped.",
    footer = {
      "%nExample:",
      "  flashline sim --part Am29F016D --listen 127.0.0.1:7777",
      "  flashrom -p serprog:ip=127.0.0.1:7777 -c Am29F016D -w firmware.bin"
    })
public final class SimCommand implements Callable<Integer> {
  private static final Pattern HOST_AND_PORT = Pattern.compile("(\\[[^]]+]|[^:]+):(\\d{1,5})");
  private static final int HIGHEST_PORT = 65_535;

  @Option(names = "--part", required = true, paramLabel = "NAME", description = "The chip's part.")
  private String partName;

  @Option(
      names = "--listen",
      required = true,
      paramLabel = "HOST:PORT",
      description = "Where to listen. Port 0 takes any free port.")
  private String listen;

  @Option(
      names = "--contents",
      paramLabel = "FILE",
      description = "An image that the chip holds at first. The file is never written.")
  private @Nullable Path contents;

  @Option(
      names = "--speed",
      paramLabel = "N|max",
      defaultValue = "max",
      description = "How many times faster than the datasheet the chip is. Default: max.")
  private String speed;

  @Option(names = "--plain", description = "Offer standard serprog only, like a hobby board.")
  private boolean plain;

  @Mixin private PartsOption parts;
  @Mixin private Output output;

  /** What a script needs to find the server. */
  private record Serving(String part, String host, int port, @Nullable SecurityCode securityCode) {}

  @Override
  public Integer call() throws InterruptedException {
    Part part = parts.catalog().get(partName);
    InetSocketAddress address = address();
    SimulatedChip chip = SimulatedChip.of(part).contents(contentsFor(part)).build();
    var socket = new SimulatedSocket(SimulatedSocket.fullyEquipped(part, null), Speed.parse(speed));
    socket.insert(chip);
    Protocol protocol = plain ? Protocol.PLAIN : Protocol.EXTENDED;
    try (SerprogServer server = SerprogServer.start(address, socket, part, protocol)) {
      var serving =
          new Serving(part.name(), address.getHostString(), server.port(), chip.securityCode());
      output.result(
          serving,
          () ->
              "Serving a simulated %s on %s:%d"
                  .formatted(part.name(), serving.host(), serving.port()));
      server.join();
    }
    return ExitCode.DONE;
  }

  private InetSocketAddress address() {
    Matcher hostAndPort = HOST_AND_PORT.matcher(listen);
    if (!hostAndPort.matches() || Integer.parseInt(hostAndPort.group(2)) > HIGHEST_PORT) {
      throw new BadInputException(
          "--listen must be HOST:PORT, such as 127.0.0.1:7777, not '%s'.".formatted(listen));
    }
    var address =
        new InetSocketAddress(hostAndPort.group(1), Integer.parseInt(hostAndPort.group(2)));
    if (address.isUnresolved()) {
      throw new BadInputException(
          "--listen: no host is named '%s'.".formatted(hostAndPort.group(1)));
    }
    return address;
  }

  private byte[] contentsFor(Part part) {
    if (contents == null) {
      return new byte[0];
    }
    byte[] file = UserFile.read(contents, ImageReader.MAX_FILE_BYTES);
    Image image = ImageReader.read(contents.toString(), file, ReadOptions.DEFAULT);
    image.warnings().forEach(output::note);
    return Placement.DEFAULT.place(image, part).toByteArray();
  }
}
