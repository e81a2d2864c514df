package flashline.server.auth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashline.core.access.Caller;
import flashline.core.access.Role;
import flashline.core.error.UnavailableException;
import flashline.db.TestPostgres;
import flashline.db.access.Callers;
import flashline.db.access.Tokens;
import flashline.db.sql.Database;
import org.junit.jupiter.api.Test;

class GateTest {
  @Test
  void thoseWhoWereLetInNeedNoDatabaseAndNobodyElseGetsInWithoutIt() {
    Gate gate;
    Secret used;
    Secret unused;
    try (Database database = Database.open(TestPostgres.newDatabase())) {
      gate = new Gate(new Callers(database));
      TokenDesk tokens = new TokenDesk(new Tokens(database), gate);
      used = new Secret(tokens.issue(new Caller("scraper", Role.VIEWER), "test").token());
      unused = new Secret(tokens.issue(new Caller("newcomer", Role.VIEWER), "test").token());
      gate.admit(used, Role.VIEWER);
    }

    assertThatThrownBy(gate::review).isInstanceOf(UnavailableException.class);
    assertThat(gate.admit(used, Role.VIEWER).caller().name()).isEqualTo("scraper");
    assertThatThrownBy(() -> gate.admit(unused, Role.VIEWER))
        .isInstanceOf(UnavailableException.class);
  }
}
