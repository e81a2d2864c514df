package flashline.cli.line;

import flashline.cli.client.Address;
import flashline.cli.client.ApiClient;
import flashline.core.access.Caller;
import flashline.core.access.Role;
import flashline.server.auth.Gate;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code flashline token}. */
@Command(
    name = "token",
    description = "Give people, programs and stations access.",
    subcommands = TokenCommand.Create.class)
public final class TokenCommand {
  @Command(
      name = "create",
      description = "Make a token. It is shown this once.",
      footer = {"%nExample:", "  flashline token create --role station --name bench-1"})
  static final class Create extends LineVerb {
    @Option(
        names = "--role",
        required = true,
        paramLabel = "ROLE",
        description = "viewer, operator, engineer, admin or station.")
    private Role role;

    @Option(
        names = "--name",
        required = true,
        paramLabel = "NAME",
        description = "Who holds it. A station's token works only for the station of this name.")
    private String name;

    @Override
    int run(ApiClient api) {
      Gate.Issued issued =
          api.post(Address.of("tokens"), new Caller(name, role), Gate.Issued.class);
      return done(issued, issued.token());
    }
  }
}
