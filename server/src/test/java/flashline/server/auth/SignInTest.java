package flashline.server.auth;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashline.core.error.UnavailableException;
import flashline.db.TestPostgres;
import flashline.db.access.Callers;
import flashline.db.access.Sessions;
import flashline.db.access.Users;
import flashline.db.sql.Database;
import java.time.InstantSource;
import org.junit.jupiter.api.Test;

class SignInTest {
  @Test
  void triesWhileTheDatabaseIsAwayDoNotCountAsFailures() {
    SignIn signIn;
    try (Database database = Database.open(TestPostgres.newDatabase())) {
      Gate gate = new Gate(new Callers(database));
      signIn =
          new SignIn(new Users(database), new Sessions(database), gate, InstantSource.system());
    }

    for (int tries = 0; tries <= SignInLimit.FAILURES_PER_ADDRESS; tries++) {
      assertThatThrownBy(() -> signIn.byToken(new Secret("fl_wall"), "display"))
          .isInstanceOf(UnavailableException.class);
    }
  }
}
