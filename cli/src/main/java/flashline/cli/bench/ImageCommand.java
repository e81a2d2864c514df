package flashline.cli.bench;

import flashline.cli.options.BlockList;
import flashline.cli.options.ImageOptions;
import flashline.cli.options.PartsOption;
import flashline.cli.terminal.Output;
import flashline.cli.terminal.Table;
import flashline.core.error.BadInputException;
import flashline.core.image.Image;
import flashline.core.image.ImageInfo;
import flashline.core.image.Placement;
import flashline.core.image.Segment;
import flashline.core.part.Part;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code flashline image}. */
@Command(
    name = "image",
    description = "Look into firmware files.",
    footer = {"%nExample:", "  flashline image info app.hex"},
    subcommands = ImageCommand.Info.class)
public final class ImageCommand {
  @Command(
      name = "info",
      description = {
        "Show a firmware file's format, segments and checksums.",
        "With --part, the checksums cover the whole chip as it will be programmed."
      },
      footer = {"%nExample:", "  flashline image info app.elf --part M29F016D --base 0x08000000"})
  static final class Info implements Runnable {
    private static final int MAX_SEGMENTS_SHOWN = 32;

    @Parameters(
        paramLabel = "FILE",
        description = "Raw binary, Intel HEX, Motorola S-record, TI-TXT or ELF.")
    private Path file;

    @Option(names = "--part", paramLabel = "NAME", description = "Place the image in this part.")
    private @Nullable String partName;

    @Mixin private ImageOptions imageOptions;
    @Mixin private PartsOption parts;
    @Mixin private Output output;

    @Override
    public void run() {
      Placement placement = imageOptions.placement();
      if (partName == null && !placement.equals(Placement.DEFAULT)) {
        throw new BadInputException("Placing an image needs a chip to place it in. Give --part.");
      }
      Part part = partName == null ? null : parts.catalog().get(partName);
      Image image = imageOptions.read(file, output);
      ImageInfo info = part == null ? ImageInfo.of(image) : ImageInfo.of(image, placement, part);
      output.result(info, () -> summary(info) + "\n\n" + segments(info.segments()));
    }

    private static Table summary(ImageInfo info) {
      Table table =
          new Table()
              .row("Format", info.format().title())
              .row("Addresses", new Segment(info.start(), info.end()))
              .row("Data bytes", info.dataBytes());
      if (info.blocks() != null) {
        table.row("Blocks touched", BlockList.ranges(info.blocks()));
      }
      if (info.sha256() == null) {
        return table.row("Checksums", "none, as the addresses span over 64 MiB");
      }
      String scope =
          info.part() == null ? "those addresses, FF in gaps" : "the whole " + info.part();
      return table
          .row("Checksums of", scope)
          .row("Byte sum", info.byteSum())
          .row("CRC-32", info.crc32())
          .row("SHA-256", info.sha256());
    }

    private static Table segments(List<Segment> segments) {
      Table table = new Table("SEGMENT", "BYTES");
      segments.stream()
          .limit(MAX_SEGMENTS_SHOWN)
          .forEach(segment -> table.row(segment, segment.sizeInBytes()));
      int hidden = segments.size() - MAX_SEGMENTS_SHOWN;
      return hidden > 0 ? table.row("and %d more; --json lists all".formatted(hidden)) : table;
    }
  }
}
