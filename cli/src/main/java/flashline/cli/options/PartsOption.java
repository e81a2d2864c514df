package flashline.cli.options;

import flashline.core.part.PartCatalog;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --parts} option of every command that needs parts. */
public final class PartsOption {
  @Option(
      names = "--parts",
      paramLabel = "DIR",
      description = "Add the part files (*.toml) in this directory to the built-in parts.")
  private @Nullable Path directory;

  public PartCatalog catalog() {
    PartCatalog builtIn = PartCatalog.builtIn();
    return directory == null ? builtIn : builtIn.withDirectory(directory);
  }
}
