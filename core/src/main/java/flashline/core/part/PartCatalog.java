package flashline.core.part;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import flashline.core.error.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The parts that are known, by name. Immutable. */
public final class PartCatalog {
  private static final int MAX_USER_FILES = 1000;
  private static final List<String> BUILT_IN_NAMES =
      List.of(
          "M29F200BT",
          "M29F200BB",
          "M29W102BT",
          "M29W102BB",
          "M29F016D",
          "Am29F200AT",
          "Am29F200AB",
          "Am29F016D",
          "Am29F002BT",
          "MBM29F400TC",
          "SST39SF020A");
  private static final PartCatalog BUILT_IN =
      new PartCatalog(BUILT_IN_NAMES.stream().map(PartCatalog::readResource).toList());

  private final List<Part> parts;

  private PartCatalog(List<Part> parts) {
    this.parts = List.copyOf(parts);
  }

  public static PartCatalog builtIn() {
    return BUILT_IN;
  }

  /** These parts and those of the directory's {@code .toml} files, which must have new names. */
  public PartCatalog withDirectory(Path directory) {
    PartCatalog catalog = this;
    for (Path file : partFilesIn(directory)) {
      Part part = PartFile.read(file);
      if (catalog.find(part.name()).isPresent()) {
        throw new BadInputException(
            "%s: name '%s' is taken by another part. Give this one a name of its own."
                .formatted(file, part.name()));
      }
      catalog = catalog.with(part);
    }
    return catalog;
  }

  /** These parts and this one, which replaces any of the same name. */
  public PartCatalog with(Part part) {
    Stream<Part> others = parts.stream().filter(old -> !old.name().equalsIgnoreCase(part.name()));
    return new PartCatalog(Stream.concat(others, Stream.of(part)).toList());
  }

  /** The part of this name, in any case. */
  public Optional<Part> find(String name) {
    return parts.stream().filter(part -> part.name().equalsIgnoreCase(name.strip())).findFirst();
  }

  /** As {@link #find}, but an unknown name is refused with a list of the known ones. */
  public Part get(String name) {
    return find(name).orElseThrow(() -> unknown(name));
  }

  public List<Part> all() {
    return parts;
  }

  private BadInputException unknown(String name) {
    String known = parts.stream().map(Part::name).collect(joining(", "));
    return new BadInputException("Unknown part '%s'. The parts are: %s.".formatted(name, known));
  }

  private static List<Path> partFilesIn(Path directory) {
    if (!Files.isDirectory(directory)) {
      throw new BadInputException(directory + " is not a directory of part files.");
    }
    try (Stream<Path> entries = Files.list(directory)) {
      List<Path> files =
          entries.filter(PartCatalog::isPartFile).limit(MAX_USER_FILES + 1).sorted().toList();
      if (files.size() > MAX_USER_FILES) {
        throw new BadInputException(
            "%s holds more than %d part files.".formatted(directory, MAX_USER_FILES));
      }
      return files;
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(directory + " cannot be listed. Check its permissions.", e);
    }
  }

  /** Editors and macOS leave hidden files beside the real ones. */
  private static boolean isPartFile(Path file) {
    String name = file.getFileName().toString().toLowerCase(Locale.ROOT);
    return name.endsWith(".toml") && !name.startsWith(".");
  }

  private static Part readResource(String name) {
    String fileName = name + ".toml";
    try (InputStream resource = PartCatalog.class.getResourceAsStream(fileName)) {
      return PartFile.read(fileName, requireNonNull(resource, fileName).readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
