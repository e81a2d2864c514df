package flashline.db.job;

import flashline.core.job.JobOrder;
import flashline.core.job.Revision;
import flashline.core.recipe.PreparedRecipe;
import flashline.core.serial.SerialRule;
import org.jspecify.annotations.Nullable;

/**
 * An order that has passed every check that needs no job table.
 *
 * @param revision null for a one-off recipe, which is saved with its job
 * @param serialRule the recipe's, with the length that a list settled
 */
public record JobDraft(
    JobOrder order,
    PreparedRecipe prepared,
    @Nullable Revision revision,
    @Nullable SerialRule serialRule) {}
