package flashline.core.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UserFileTest {
  @TempDir Path directory;

  @Test
  void readsUpToTheLimitAndNoFurther() throws IOException {
    Path file = Files.write(directory.resolve("a.bin"), new byte[1025]);
    assertThat(UserFile.read(file, 1025)).hasSize(1025);
    assertThatThrownBy(() -> UserFile.read(file, 1024))
        .hasMessageEndingWith("a.bin is larger than the limit of 1 KiB.");
  }

  @Test
  void saysWhyAFileCannotBeRead() {
    assertThatThrownBy(() -> UserFile.read(directory.resolve("gone"), 1))
        .hasMessageEndingWith("gone: no such file.");
    assertThatThrownBy(() -> UserFile.read(directory, 1))
        .hasMessageEndingWith("is a directory, not a file.");
  }
}
