package flashline.server.api;

import flashline.core.access.Role;
import flashline.core.job.Preview;
import flashline.core.recipe.Recipe;
import flashline.db.job.Recipes;
import flashline.server.http.Request;
import flashline.server.http.Route;
import flashline.server.job.RecipeBook;
import java.util.List;
import java.util.stream.Stream;

/** The block map and checksums of a recipe: one that is being written, a saved one, or a job's. */
public final class PreviewRoutes {
  private final RecipeBook book;
  private final Recipes recipes;

  public PreviewRoutes(RecipeBook book, Recipes recipes) {
    this.book = book;
    this.recipes = recipes;
  }

  public List<Route> routes() {
    return Stream.of(
            Route.post("/recipe-previews", Role.ENGINEER, this::ofDraft),
            Route.get("/recipes/:name/revisions/:number/preview", Role.VIEWER, this::ofRevision),
            Route.get("/jobs/:id/preview", Role.VIEWER, this::ofJob))
        .map(route -> route.in(Route.Lane.HEAVY))
        .toList();
  }

  private Preview ofDraft(Request request) {
    return book.preview(request.json(Recipe.class));
  }

  private Preview ofRevision(Request request) {
    return book.preview(recipes.revision(request.path("name"), request.pathInt("number")));
  }

  private Preview ofJob(Request request) {
    return book.preview(recipes.revisionOfJob(request.pathLong("id")));
  }
}
