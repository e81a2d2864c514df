package flashline.cli.line;

import flashline.cli.client.Address;
import flashline.cli.client.ApiClient;
import flashline.cli.terminal.Phrases;
import flashline.cli.terminal.Table;
import flashline.core.access.Caller;
import flashline.core.access.IssuedToken;
import flashline.core.access.Role;
import flashline.core.access.Token;
import java.time.Instant;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code flashline token}. */
@Command(
    name = "token",
    description = "Give people, programs and stations access.",
    subcommands = {
      TokenCommand.Create.class,
      TokenCommand.ListTokens.class,
      TokenCommand.Revoke.class
    })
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
      IssuedToken issued =
          api.post(Address.of("tokens"), new Caller(name, role), IssuedToken.class);
      return done(issued, issued.token());
    }
  }

  @Command(
      name = "list",
      description = "List the tokens, by their numbers and holders.",
      footer = {"%nExample:", "  flashline token list"})
  static final class ListTokens extends LineVerb {
    @Option(names = "--all", description = "Show the revoked ones too.")
    private boolean all;

    @Override
    int run(ApiClient api) {
      List<Token> tokens =
          api.list(Address.of("tokens"), Token.class).stream()
              .filter(token -> all || token.revokedAt() == null)
              .toList();
      Table table = new Table("TOKEN", "NAME", "ROLE", "CREATED", "BY", "REVOKED");
      for (Token token : tokens) {
        Instant revoked = token.revokedAt() == null ? null : Phrases.time(token.revokedAt());
        table.row(
            token.id(),
            token.name(),
            token.role(),
            Phrases.time(token.createdAt()),
            token.createdBy(),
            revoked);
      }
      return done(tokens, table);
    }
  }

  @Command(
      name = "revoke",
      description = "End a token for good, and with it its sessions and its station's link.",
      footer = {"%nExample:", "  flashline token revoke 7"})
  static final class Revoke extends LineVerb {
    @Parameters(paramLabel = "ID", description = "As 'flashline token list' shows it.")
    private long id;

    @Override
    int run(ApiClient api) {
      Token token = api.post(Address.of("tokens", id, "revoke"), Token.class);
      return done(token, "Revoked token %d of %s.".formatted(token.id(), token.name()));
    }
  }
}
