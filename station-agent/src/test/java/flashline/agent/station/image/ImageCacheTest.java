package flashline.agent.station.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashline.core.image.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImageCacheTest {
  private static final byte[] IMAGE = {1, 2, 3};
  private static final String SHA_256 = Sha256.of(IMAGE);

  @TempDir Path directory;

  private ImageCache restart() {
    return new ImageCache(directory, InstantSource.system());
  }

  @Test
  void keepsAnImageAcrossARestartUnlessItsFileIsDamaged() throws IOException {
    restart().store(SHA_256, IMAGE);
    assertThat(restart().load(SHA_256).orElseThrow().toByteArray()).isEqualTo(IMAGE);

    Files.write(directory.resolve(SHA_256), new byte[] {1, 2, 4});
    assertThat(restart().load(SHA_256)).isEmpty();
  }

  @Test
  void refusesOtherBytesAndANameThatIsNoHash() {
    assertThatThrownBy(() -> restart().store(SHA_256, new byte[] {1}))
        .hasMessageContaining("another hash");
    assertThatThrownBy(() -> restart().load("../outbox")).hasMessageContaining("no SHA-256");
    assertThat(directory).isEmptyDirectory();
  }

  @Test
  void prunesOnlyOldImagesThatAreNotInUse() {
    ImageCache cache = restart();
    cache.store(SHA_256, IMAGE);
    Instant tomorrow = Instant.now().plus(Duration.ofDays(1));
    cache.prune(tomorrow);
    cache.keepLoaded(Set.of());
    cache.prune(Instant.EPOCH);
    assertThat(directory.resolve(SHA_256)).exists();

    cache.prune(tomorrow);
    assertThat(directory).isEmptyDirectory();
  }
}
