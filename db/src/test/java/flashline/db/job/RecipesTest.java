package flashline.db.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashline.core.job.Revision;
import flashline.core.recipe.PreparedRecipe;
import flashline.db.Plant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RecipesTest {
  @RegisterExtension final Plant plant = new Plant();

  private final Recipes recipes = new Recipes(plant.database);

  @Test
  void onlyAChangeMakesANewRevision() {
    Revision first = recipes.save("pump", plant.prepare("pump", null, null), "erin");

    assertThat(recipes.save("pump", plant.prepare("pump", null, null), "erin")).isEqualTo(first);
    assertThat(recipes.save("pump", plant.prepare("pump", null, 0.9), "erin").number())
        .isEqualTo(2);
    assertThat(recipes.revisionsOf("pump")).endsWith(first);
  }

  @Test
  void approvalTakesASecondPerson() {
    recipes.save("pump", plant.prepare("pump", null, null), "erin");

    assertThatThrownBy(() -> recipes.approve("pump", 1, "Erin"))
        .hasMessageContaining("someone else must approve");
    assertThat(recipes.approve("pump", 1, "quinn").approvedBy()).isEqualTo("quinn");
    assertThat(recipes.approve("pump", 1, "ravi").approvedBy()).isEqualTo("quinn");
  }

  @Test
  void anOrderThatIsSentAgainUnderItsKeyMakesOneJob() {
    PreparedRecipe recipe = plant.prepare(null, null, null);
    JobDraft draft = plant.draft(recipe, 5, null, List.of());
    JobDraft other = plant.draft(recipe, 6, null, List.of());
    long job = plant.jobs.create(draft, "mes", JobRequest.of("mes", "k", draft.order()));

    assertThat(plant.jobs.create(draft, "mes", JobRequest.of("mes", "k", draft.order())))
        .isEqualTo(job);
    assertThatThrownBy(
            () -> plant.jobs.create(other, "mes", JobRequest.of("mes", "k", other.order())))
        .hasMessageContaining("from another order");
    assertThat(plant.jobs.open()).hasSize(1);
  }
}
