package flashline.agent.station.socket;

import flashline.agent.station.image.ImageCache;
import flashline.agent.station.outbox.Outbox;
import flashline.agent.station.panel.Panel;
import flashline.core.cycle.Cycle;
import java.util.function.Consumer;

/**
 * What the sockets of a station share.
 *
 * @param onCycle is told of each cycle, on its socket's thread, and must not block
 */
public record Workplace(Outbox outbox, Panel panel, ImageCache images, Consumer<Cycle> onCycle) {}
