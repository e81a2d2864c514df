package flashline.db.record;

import flashline.core.cycle.Cycle;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/**
 * What one transaction recorded.
 *
 * @param recordedThrough for each outbox in the batch
 * @param gaps the outboxes that have a report missing, and must send it again
 * @param cycles those that were new
 */
public record Receipt(Map<UUID, Long> recordedThrough, Set<UUID> gaps, List<Cycle> cycles) {}
