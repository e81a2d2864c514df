package flashline.agent.station.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RedialTest {
  private final List<URI> servers =
      Stream.of("http://a", "http://b", "http://c").map(URI::create).toList();
  private final Redial redial = new Redial(servers, new SplittableRandom(1));

  private Duration failRound() {
    assertThat(List.of(redial.failed(), redial.failed()))
        .allMatch(pause -> pause.toMillis() <= 200);
    return redial.failed();
  }

  @Test
  void triesEveryCoordinatorInTurn() {
    for (URI server : servers) {
      assertThat(redial.hasTriedAll()).isFalse();
      assertThat(redial.server()).isEqualTo(server);
      redial.failed();
    }
    assertThat(redial.hasTriedAll()).isTrue();
    assertThat(redial.server()).isEqualTo(servers.get(0));
  }

  @Test
  void pausesLongerAfterEachRoundUpToALimitAndStartsAfreshWhenWelcomed() {
    List<Duration> latePauses = Stream.generate(this::failRound).skip(5).limit(5).toList();
    assertThat(latePauses)
        .doesNotHaveDuplicates()
        .allSatisfy(
            pause ->
                assertThat(pause)
                    .isBetween(Redial.LONGEST_PAUSE.dividedBy(2), Redial.LONGEST_PAUSE));

    redial.welcomed();
    assertThat(failRound()).isLessThanOrEqualTo(Duration.ofMillis(200));
  }
}
