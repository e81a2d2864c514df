package flashline.server.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import flashline.db.Plant;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class StandingOrdersTest {
  @RegisterExtension final Plant plant = new Plant();
  private long nanos;

  private void watchFor(StandingOrders orders, int seconds) {
    for (int passed = 0; passed < seconds; passed += 5) {
      nanos += Duration.ofSeconds(5).toNanos();
      orders.enforce(List.of());
    }
  }

  @Test
  void doesNotTakeAnOutageOfTheDatabaseForTheSilenceOfAStation() {
    long job = plant.job(10);
    plant.station("a").take(job, 4);
    StandingOrders orders =
        new StandingOrders(
            new PostgresScheduleStore(plant.database), Duration.ofMinutes(1), () -> nanos);
    watchFor(orders, 120);

    nanos += Duration.ofHours(1).toNanos();
    plant.execute("UPDATE station SET seen_at = now() - interval '1 hour'");
    plant.execute("UPDATE station_grant SET active_at = now() - interval '1 hour'");

    watchFor(orders, 30);
    assertThat(plant.jobs.get(job).granted()).isEqualTo(4);
    watchFor(orders, 60);
    assertThat(plant.jobs.get(job).granted()).isZero();
  }
}
