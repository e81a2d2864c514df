package flashline.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpRequest.BodyPublishers;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConsoleFilesTest {
  @AutoClose private static final TestCoordinator LINE = TestCoordinator.start();

  private final TestClient browser = LINE.anonymous().atRoot();

  @ParameterizedTest
  @CsvSource({
    "/?job=1, text/html, <title>",
    "/vendor/uPlot.esm.js, text/javascript, uPlot as default",
    "/vendor/lit-html/directives/repeat.js, text/javascript, as repeat",
    "/vendor/uPlot.min.css, text/css, .uplot"
  })
  void aFileComesWithItsTypeAndIsNotSentTwice(String path, String type, String content) {
    Answer first = browser.get(path).ok();
    Answer again = browser.with("If-None-Match", first.header("ETag")).get(path);

    assertThat(first.header("Content-Type")).isEqualTo(type + "; charset=utf-8");
    assertThat(first.text()).contains(content);
    assertThat(again.status()).isEqualTo(304);
    assertThat(again.bytes()).isEmpty();
    assertThat(browser.with("If-None-Match", "\"old\"").get(path).ok().bytes())
        .isEqualTo(first.bytes());
    assertThat(browser.send("HEAD", path, BodyPublishers.noBody()).ok().bytes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/missing.js",
        "/vendor/",
        "/../Coordinator.class",
        "/%2e%2e/Api.class",
        "/api/v1/nothing"
      })
  void nothingElseIsServed(String path) {
    assertThat(browser.get(path).refusal(404)).isEqualTo("There is nothing at this address.");
  }
}
