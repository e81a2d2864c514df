package flashline.agent.station.socket;

import java.time.Duration;

/** One socket's way of working. Its turns are taken on the socket's own thread. */
interface Routine {
  /** How often a button, a chip or its absence is looked for. */
  Duration LOOK_INTERVAL = Duration.ofMillis(100);

  /** Runs at most one cycle, and returns how long to rest. Throws if the equipment fails. */
  Duration turn();

  /** The equipment has failed, so anything may have happened to the chip since. */
  void loseSight();
}
