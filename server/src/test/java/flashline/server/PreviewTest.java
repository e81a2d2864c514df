package flashline.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import flashline.core.access.Role;
import flashline.core.image.Sha256;
import flashline.core.job.Job;
import flashline.core.job.JobOrder;
import flashline.core.job.Preview;
import flashline.core.recipe.Recipe;
import flashline.core.trace.Trace;
import flashline.server.api.SerialListRoutes;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What the console asks before anything is saved. */
class PreviewTest {
  private static final byte[] FIRMWARE = {1, 2, 3};
  @AutoClose private static final TestCoordinator LINE = TestCoordinator.start();

  private final TestClient engineer = LINE.as(Role.ENGINEER);

  @Test
  void aDraftAndItsJobShowTheWholeChipsChecksumAndNothingIsSaved() {
    Recipe recipe = engineer.recipeFor(FIRMWARE, null);
    byte[] chip = new byte[2 << 20];
    Arrays.fill(chip, (byte) 0xFF);
    ByteBuffer.wrap(chip).put(FIRMWARE);

    Preview draft = engineer.post("/recipe-previews", recipe).as(Preview.class);

    assertThat(draft.image().sha256()).isEqualTo(Sha256.of(chip));
    assertThat(draft.image().blocks()).containsExactly(0);
    assertThat(engineer.get("/recipes").json().get("items")).isEmpty();
    Job job = engineer.post("/jobs", JobOrder.of(recipe, 1)).as(Job.class);
    assertThat(engineer.get("/jobs/" + job.id() + "/preview").as(Preview.class)).isEqualTo(draft);
  }

  @Test
  void anImageThatDoesNotFitIsRefused() {
    Recipe recipe = engineer.recipeFor(new byte[3 << 20], null);

    assertThat(engineer.post("/recipe-previews", recipe).refusal(400)).contains("does not fit");
  }

  @Test
  void whatDoesNotExistIsNamed() {
    assertThat(engineer.get("/jobs/999/preview").refusal(404)).isEqualTo("There is no job 999.");
    assertThat(engineer.get("/recipes/router/revisions/2/preview").refusal(404))
        .isEqualTo("There is no router revision 2.");
  }

  @Test
  void aListIsReadFromTheNamedColumnWithItsLeadingZeros() {
    byte[] file = "Order;Grün\r\nA1;0007\r\nA2;0008\r\n".getBytes(UTF_8);

    assertThat(
            engineer
                .with("List-Column", "Gr%C3%BCn")
                .post("/serial-lists", file)
                .as(SerialListRoutes.Serials.class)
                .serials())
        .containsExactly("0007", "0008");
    assertThat(engineer.with("List-Column", "100%").post("/serial-lists", file).refusal(400))
        .contains("percent-encoded");
  }

  @Test
  void aRepeatIsAMistakeAmongSerialsButNotAmongLookUps() {
    byte[] file = "SN1\nSN2\nSN1\n".getBytes(UTF_8);

    assertThat(engineer.with("File-Name", "list.txt").post("/serial-lists", file).refusal(400))
        .contains("list.txt line 3", "duplicate");
    assertThat(engineer.post("/trace-lists", file).as(Trace.Queries.class).queries())
        .containsExactly("SN1", "SN2");
  }
}
