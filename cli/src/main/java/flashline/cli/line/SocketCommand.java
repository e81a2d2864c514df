package flashline.cli.line;

import flashline.cli.client.Address;
import flashline.cli.client.ApiClient;
import flashline.cli.terminal.Phrases;
import flashline.cli.terminal.Table;
import flashline.core.trace.SocketWear;
import flashline.server.api.WearRoutes;
import java.time.Instant;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code flashline socket}. */
@Command(
    name = "socket",
    description = "Keep track of the wear of a station's sockets.",
    footer = {"%nExample:", "  flashline socket list bench-2"},
    subcommands = {
      SocketCommand.ListSockets.class,
      SocketCommand.Replace.class,
      SocketCommand.SetLimit.class
    })
public final class SocketCommand {
  @Command(
      name = "list",
      description = "Show each socket's insertions and service limit.",
      footer = {"%nExample:", "  flashline socket list bench-2"})
  static final class ListSockets extends StationCommand.OnStation {
    @Override
    int run(ApiClient api) {
      List<SocketWear> sockets =
          api.page(Address.of("stations", name, "sockets"), SocketWear.class).items();
      return done(sockets, table(sockets));
    }
  }

  @Command(
      name = "replace",
      description = "Record that a socket is new, and put it in service.",
      footer = {"%nExample:", "  flashline socket replace bench-2 3"})
  static final class Replace extends StationCommand.OnStation {
    @Parameters(index = "1", paramLabel = "SOCKET", description = "The socket's number.")
    private int socket;

    @Override
    int run(ApiClient api) {
      SocketWear wear =
          api.post(Address.of("stations", name, "sockets", socket, "replace"), SocketWear.class);
      return done(wear, table(List.of(wear)));
    }
  }

  @Command(
      name = "limit",
      description = "Set after how many insertions a socket is due for service.",
      footer = {"%nExample:", "  flashline socket limit bench-2 3 25000"})
  static final class SetLimit extends StationCommand.OnStation {
    @Parameters(index = "1", paramLabel = "SOCKET", description = "The socket's number.")
    private int socket;

    @Parameters(index = "2", paramLabel = "INSERTIONS", description = "What its maker allows.")
    private int insertions;

    @Override
    int run(ApiClient api) {
      Address address = Address.of("stations", name, "sockets", socket, "service-limit");
      SocketWear wear =
          api.post(address, new WearRoutes.ServiceLimit(insertions), SocketWear.class);
      return done(wear, table(List.of(wear)));
    }
  }

  private static Table table(List<SocketWear> sockets) {
    Table table = new Table("SOCKET", "INSERTIONS", "SERVICE LIMIT", "REPLACED");
    for (SocketWear wear : sockets) {
      Instant replaced = wear.replacedAt();
      table.row(
          wear.socket(),
          wear.insertions(),
          wear.serviceLimit(),
          replaced == null ? null : Phrases.time(replaced));
    }
    return table;
  }
}
