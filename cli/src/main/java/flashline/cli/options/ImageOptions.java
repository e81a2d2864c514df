package flashline.cli.options;

import flashline.cli.terminal.Output;
import flashline.core.image.ChipContents;
import flashline.core.image.Image;
import flashline.core.image.ImageFormat;
import flashline.core.image.ImageReader;
import flashline.core.image.Placement;
import flashline.core.image.ReadOptions;
import flashline.core.json.Hex;
import flashline.core.part.Part;
import flashline.core.text.UserFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that takes a firmware file: how to read it, and where it goes. */
public final class ImageOptions {
  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "Read the image as binary, intel-hex, s-record, ti-txt or elf. Default: by its content.")
  private @Nullable String format;

  @Option(
      names = "--accept-missing-end",
      description = "Read a text image with no end record, though it may have been cut short.")
  private boolean acceptMissingEnd;

  @Option(
      names = "--base",
      paramLabel = "ADDRESS",
      description = "The image's address that goes to the start of the chip, such as 0x08000000.")
  private @Nullable String base;

  @Option(
      names = "--offset",
      paramLabel = "ADDRESS",
      description = "Move the image up the chip by this many bytes.")
  private @Nullable String offset;

  @Option(
      names = "--fill",
      paramLabel = "BYTE",
      description = "The byte for everywhere that the image has no data. Default: 0xFF.")
  private @Nullable String fill;

  @Option(names = "--swap-bytes", description = "Swap the two bytes of each 16-bit word.")
  private boolean swapBytes;

  @Option(
      names = "--half",
      paramLabel = "even|odd",
      description = "Take every second byte, for one of a pair of 8-bit chips.")
  private @Nullable String half;

  public ReadOptions readOptions() {
    return new ReadOptions(Flags.word("--format", format, ImageFormat.class), acceptMissingEnd);
  }

  public Placement placement() {
    return Placement.withDefaults(
        Flags.parse("--base", base, Hex::parse),
        Flags.parse("--offset", offset, Hex::parseInt),
        Flags.parse("--fill", fill, Hex::parseInt),
        swapBytes,
        Flags.word("--half", half, Placement.Half.class));
  }

  /** Whether any of these options differs from its default. */
  public boolean isAnyGiven() {
    return !readOptions().equals(ReadOptions.DEFAULT) || !placement().equals(Placement.DEFAULT);
  }

  /** The whole chip as the file fills it. Warnings go to standard error. */
  public ChipContents load(Path file, Part part, Output output) {
    return placement().place(read(file, output), part);
  }

  public Image read(Path file, Output output) {
    return read(file, readOptions(), output);
  }

  /** Warnings go to standard error. */
  public static Image read(Path file, ReadOptions options, Output output) {
    byte[] bytes = UserFile.read(file, ImageReader.MAX_FILE_BYTES);
    Image image = ImageReader.read(file.toString(), bytes, options);
    image.warnings().forEach(warning -> output.note("warning: " + warning));
    return image;
  }
}
