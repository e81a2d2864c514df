package flashline.server.auth;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import org.junit.jupiter.api.Test;

class SignInLimitTest {
  private Instant now = Instant.EPOCH;
  private final SignInLimit limit = new SignInLimit(() -> now);

  @Test
  void aNameIsGuardedFromEveryAddressUntilItsFailuresAreOld() {
    for (int failure = 0; failure < SignInLimit.FAILURES_PER_NAME; failure++) {
      limit.begin("ann", "address " + failure);
    }
    now = now.plus(SignInLimit.MEMORY).minusSeconds(1);
    assertRefused("ann", "a new address");
    limit.begin("bo", "address 0");

    now = now.plusSeconds(1);
    limit.begin("ann", "address 0");
  }

  @Test
  void anAddressCannotTryNameAfterNameOrClearItsCountBySigningIn() {
    for (int failure = 0; failure < SignInLimit.FAILURES_PER_ADDRESS; failure++) {
      limit.withdraw(limit.begin("known", "tablet"));
      limit.begin("name " + failure, "tablet");
    }

    assertRefused("known", "tablet");
    limit.begin("known", "desk");
  }

  @Test
  void whatItRemembersIsBounded() {
    for (int failure = 0; failure < SignInLimit.FAILURES_IN_ALL; failure++) {
      limit.begin(null, "address " + failure);
    }

    assertRefused("ann", "desk");
  }

  private void assertRefused(String name, String address) {
    assertThatThrownBy(() -> limit.begin(name, address)).hasMessageContaining("Too many sign-ins");
  }
}
