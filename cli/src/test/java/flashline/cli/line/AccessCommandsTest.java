package flashline.cli.line;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import flashline.cli.Run;
import flashline.core.access.Role;
import flashline.server.Answer;
import flashline.server.TestCoordinator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccessCommandsTest {
  @AutoClose private static final TestCoordinator LINE = TestCoordinator.start();

  @TempDir Path directory;

  @Test
  void aTokenIsShownOnceThenListedAndRevoked() throws IOException {
    JsonNode issued = run("token", "create", "--role", "viewer", "--name", "mes", "--json").json();
    String token = issued.get("token").asText();

    assertThat(run("token", "list").out())
        .containsPattern(issued.get("id") + " +mes +viewer")
        .doesNotContain(token);
    assertThat(run("token", "revoke", issued.get("id")).out()).contains("Revoked token", "of mes");

    LINE.anonymous().withToken(token).get("/jobs").refusal(401);
    assertThat(run("token", "list").out()).doesNotContain("mes");
    assertThat(run("token", "list", "--all").out()).contains("mes");
    assertThat(run("token", "revoke", 999))
        .extracting(Run::exitCode, run -> run.err().strip())
        .containsExactly(1, "flashline: There is no token 999.");
  }

  @Test
  void aUserIsCreatedChangedAndDisabledAndTheAuditTrailSaysSo() throws IOException {
    String name = "Zoë/QA 100%+";
    Path first = Files.writeString(directory.resolve("first"), "\uFEFFthe first password\r\n");
    Path second = Files.writeString(directory.resolve("second"), " the second password\n");

    assertThat(
            run("user", "create", "--role", "viewer", "--name", name, "--password-file", first)
                .out())
        .contains(name, "enabled");
    signIn(name, "the first password").ok();
    run("user", "password", name, "--password-file", second);
    run("user", "role", name, "engineer");
    run("user", "disable", name);
    assertThat(run("user", "list").out()).containsPattern("engineer +disabled");
    run("user", "enable", name);
    signIn(name, " the second password").ok();

    assertThat(
            run("audit", "--actor", "admin", "--limit", 5, "--json")
                .json()
                .findValuesAsText("action"))
        .containsExactly("enable-user", "disable-user", "set-role", "set-password", "create-user");
    assertThat(run("audit", "--actor", name).out())
        .contains("sign-in", "from 127.0.0.1")
        .doesNotContain("create-user");
  }

  @Test
  void aPasswordThatCannotBeMeantIsRefused() throws IOException {
    Path two = Files.writeString(directory.resolve("two"), "a long password\nand another\n");

    assertThat(run("user", "password", "ann", "--password-file", two).err())
        .contains("must hold a password and nothing else");
    assertThat(run("user", "password", "ann").err()).contains("Give --password-file FILE");
  }

  @Test
  void aServerRefusesPlainHttpBeyondThisMachineBeforeItTouchesAnything() {
    Path data = directory.resolve("data");

    Run open = Run.flashline("server", "--data", data, "--listen", "0.0.0.0:0");
    Run halfTls = Run.flashline("server", "--data", data, "--tls-cert", "server.pem");

    assertThat(open.exitCode()).isEqualTo(2);
    assertThat(open.err()).contains("--tls-cert", "--allow-plain-http");
    assertThat(halfTls.err()).contains("Give both --tls-cert and --tls-key");
    assertThat(data).doesNotExist();
  }

  private static Answer signIn(String name, String password) {
    return LINE.anonymous().post("/session", Map.of("name", name, "password", password));
  }

  private Run run(Object... arguments) throws IOException {
    Path token = Files.writeString(directory.resolve("token"), LINE.token(Role.ADMIN));
    return Run.flashline(
        Stream.concat(
                Stream.of(arguments), Stream.of("--server", LINE.url(), "--token-file", token))
            .toArray());
  }
}
