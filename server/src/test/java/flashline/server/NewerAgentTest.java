package flashline.server;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class NewerAgentTest {
  @Test
  void isToldToUpgradeWhateverItsHelloLooksLike() {
    try (TestCoordinator coordinator = TestCoordinator.start();
        ScriptedStation station = coordinator.dial("a")) {
      station.sendText(
          "{\"type\": \"hello\", \"protocol\": 2, \"sockets\": \"described otherwise\"}");

      assertThat(station.refusal()).contains("speaks protocol 2, and this coordinator 1. Upgrade");
    }
  }
}
