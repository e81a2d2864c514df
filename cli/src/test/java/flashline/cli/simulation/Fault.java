package flashline.cli.simulation;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** What can go wrong. A seed allows about half of these, so that no kind always hides another. */
enum Fault {
  MESSAGE_LOST,
  MESSAGE_REPEATED,
  MESSAGE_DELAYED,
  /** The database commits, and its caller is told that the connection broke. */
  ANSWER_LOST,
  NOTIFICATION_LOST,
  /** A thread blocks in a sync or a database call, and the others go on. */
  STALL,
  /** A process dies just before or after a sync or a database call. */
  CRASH_AT_STEP,
  STATION_CRASH,
  STATION_STOP,
  STATION_SILENT,
  STATION_DISK_FULL,
  STATION_CLOCK_JUMP,
  LINK_CUT,
  COORDINATOR_CRASH,
  COORDINATOR_JOURNAL_LOST,
  COORDINATOR_DISK_FULL,
  COORDINATOR_CLOCK_JUMP,
  COORDINATOR_CUT_FROM_DATABASE,
  DATABASE_AWAY,
  DATABASE_CLOCK_JUMP,
  JOB_PAUSED,
  JOB_CANCELLED,
  STATION_RELEASED,
  STATION_DISABLED,
  SOCKET_DISABLED;

  /** Those that come at a time of their own. The others strike a message or a step. */
  static final Set<Fault> TIMED =
      Collections.unmodifiableSet(EnumSet.range(STATION_CRASH, SOCKET_DISABLED));

  String words() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
