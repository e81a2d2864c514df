package flashline.server.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import flashline.core.job.JobState;
import flashline.core.protocol.Grant;
import flashline.core.quality.SocketId;
import flashline.core.trace.Alarm;
import flashline.core.trace.SocketWear;
import flashline.db.PaperStation;
import flashline.db.Plant;
import flashline.db.alarm.Alarms;
import flashline.db.quality.Inspections;
import flashline.db.quality.Wear;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The rules on a real database. */
class InspectionsTest {
  @RegisterExtension final Plant plant = new Plant();

  private final PaperStation station = plant.station("a");
  private final Wear wear = new Wear(plant.database);

  private void inspect() {
    while (new Inspections(plant.database).inspectNext(5, QualityRules::apply) > 0) {
      // Small batches, so that the evidence must survive in the database.
    }
  }

  private void record(int count, Supplier<PaperStation.Result> result) {
    plant.record(Stream.generate(() -> result.get().report()).limit(count).toList());
    inspect();
  }

  private SocketWear firstSocket() {
    return wear.of(plant.stations.get("a")).get(0);
  }

  @Test
  void aBadSocketIsDisabledWithOneAlarmThatAPersonAcknowledges() {
    Grant grant = station.take(plant.job(500), 500);
    record(100, () -> station.pass(grant).socket(2));

    record(6, () -> station.fail(grant));

    assertThat(plant.stations.get("a").disabledSockets()).containsExactly(1);
    assertThat(plant.alarms())
        .extracting(Alarm::kind, Alarm::socket)
        .containsExactly(tuple(Alarm.Kind.SOCKET_OUT_OF_SERVICE, 1));
    Alarms alarms = new Alarms(plant.database);
    alarms.acknowledge(1, "olga");
    assertThat(alarms.acknowledge(1, "omar").acknowledgedBy()).isEqualTo("olga");
    assertThat(alarms.countOpen()).isEmpty();
  }

  @Test
  void retestsOfOneBadChipDoNotCondemnItsSocket() {
    Grant grant = station.take(plant.job(500), 500);
    record(100, () -> station.pass(grant).socket(2));

    record(12, () -> station.fail(grant).code(7));

    assertThat(plant.alarms()).isEmpty();
  }

  @Test
  void aJobIsHeldBelowItsRecipesFloor() {
    long job =
        plant.jobs.create(
            plant.draft(plant.prepare("pump", null, 0.99), 50, null, List.of()), "erin", null);
    Grant grant = station.take(job, 50);

    record(3, () -> station.fail(grant));

    assertThat(plant.jobs.get(job).state()).isEqualTo(JobState.HELD);
    assertThat(plant.jobs.get(job).waitingFor()).contains("floor of 99.0%");
  }

  @Test
  void insertionsCountTowardServiceAndStartAgainWithANewSocket() {
    Grant grant = station.take(plant.job(500), 500);
    wear.setServiceLimit(new SocketId("a", 1), 10, "erin");

    record(12, () -> station.pass(grant));

    assertThat(firstSocket().insertions()).isEqualTo(12);
    assertThat(plant.alarms())
        .extracting(Alarm::kind)
        .containsExactly(Alarm.Kind.SOCKET_SERVICE_DUE);
    wear.replace(new SocketId("a", 1), "erin");
    assertThat(firstSocket())
        .extracting(SocketWear::insertions, SocketWear::serviceLimit)
        .containsExactly(0L, 10);
  }
}
