package flashline.cli.line;

import flashline.cli.client.Address;
import flashline.cli.client.ApiClient;
import flashline.cli.terminal.Phrases;
import flashline.cli.terminal.Table;
import flashline.core.access.AuditEntry;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code flashline audit}. */
@Command(
    name = "audit",
    description = "Show who changed what, newest first.",
    footer = {"%nExample:", "  flashline audit --actor 'Ann Lee'"})
public final class AuditCommand extends LineVerb {
  @Option(names = "--actor", paramLabel = "NAME", description = "Show only this person's changes.")
  private @Nullable String actor;

  @Mixin private Limit limit;

  @Override
  int run(ApiClient api) {
    List<AuditEntry> entries =
        api.list(Address.of("audit").with("actor", actor), AuditEntry.class, limit.value());
    Table table = new Table("TIME", "ACTOR", "ACTION", "SUBJECT");
    for (AuditEntry entry : entries) {
      table.row(Phrases.time(entry.at()), entry.actor(), entry.action(), entry.subject());
    }
    return done(entries, entries.isEmpty() ? "There are no such changes." : table);
  }
}
