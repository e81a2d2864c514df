package flashline.cli.line;

import flashline.cli.client.Address;
import flashline.cli.client.ApiClient;
import flashline.cli.terminal.Table;
import flashline.core.trace.Alarm;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code flashline alarm}. */
@Command(
    name = "alarm",
    description = "See what a person should look at.",
    subcommands = AlarmCommand.ListAlarms.class)
public final class AlarmCommand {
  @Command(
      name = "list",
      description = "List alarms, newest first.",
      footer = {"%nExample:", "  flashline alarm list"})
  static final class ListAlarms extends LineVerb {
    @Mixin private Limit limit;

    @Override
    int run(ApiClient api) {
      List<Alarm> alarms = api.list(Address.of("alarms"), Alarm.class, limit.value());
      Table table = new Table("ALARM", "RAISED", "KIND", "MESSAGE");
      alarms.forEach(
          alarm ->
              table.row(alarm.id(), Phrases.time(alarm.raisedAt()), alarm.kind(), alarm.message()));
      return done(alarms, alarms.isEmpty() ? "There are no alarms." : table);
    }
  }
}
