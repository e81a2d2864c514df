package flashline.db.station;

import static org.assertj.core.api.Assertions.assertThat;

import flashline.core.protocol.ToStation;
import flashline.db.PaperStation;
import flashline.db.Plant;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class StationLinksTest {
  @RegisterExtension final Plant plant = new Plant();

  private final PaperStation first = plant.station("a");

  private ToStation admit(UUID outbox, long lastSequence) {
    return new StationLinks(plant.database, UUID.randomUUID())
        .admit(first.hello(outbox, UUID.randomUUID(), lastSequence), UUID.randomUUID());
  }

  @Test
  void aSecondAgentWithOneNameIsRefusedAndTheFirstGoesOn() {
    assertThat(admit(UUID.randomUUID(), 0))
        .isEqualTo(
            new ToStation.Refused(
                "Another agent is already linked as a. Stop that one, or give this one another name.",
                false));
    assertThat(first.tryTake(plant.job(1), 1)).isPresent();
  }

  @Test
  void aRestartedAgentLearnsHowFarItIsRecorded() {
    plant.record(first.pass(first.take(plant.job(1), 1)).report());
    first.fallSilent();

    assertThat(admit(first.outbox, 5)).extracting("recordedThrough").isEqualTo(1L);
  }

  @Test
  void aDeadLinkDoesNotKeepItsNameWhenTheClockIsSetBack() {
    plant.execute("UPDATE station SET seen_at = now() + interval '1 hour'");

    assertThat(admit(first.outbox, 0)).isInstanceOf(ToStation.Welcome.class);
  }

  @Test
  void anOldCopyOfADataDirectoryIsRefused() {
    plant.record(first.pass(first.take(plant.job(1), 1)).report());
    first.fallSilent();

    assertThat(admit(first.outbox, 0)).extracting("reason").asString().contains("old copy");
    assertThat(plant.stations.get("a").online()).isFalse();
  }
}
