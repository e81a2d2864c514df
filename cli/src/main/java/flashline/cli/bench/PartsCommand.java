package flashline.cli.bench;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import flashline.cli.options.PartsOption;
import flashline.cli.terminal.Output;
import flashline.cli.terminal.Table;
import flashline.core.part.BusWidth;
import flashline.core.part.Part;
import flashline.core.part.PartFile;
import flashline.core.part.Signature;
import flashline.core.part.Supply;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code flashline parts}. */
@Command(
    name = "parts",
    description = "List the known parts, or print one as a part file.",
    footer = {
      "%nExamples:",
      "  flashline parts",
      "  flashline parts M29F200BT > my-parts/copy.toml"
    })
public final class PartsCommand implements Runnable {
  private static final int KIB = 1024;

  @Parameters(arity = "0..1", paramLabel = "NAME", description = "The part to print.")
  private @Nullable String name;

  @Mixin private PartsOption parts;
  @Mixin private Output output;

  /** One line of the list. */
  private record Summary(
      String name,
      String description,
      int sizeInBytes,
      int blockCount,
      List<BusWidth> widths,
      @JsonUnwrapped Signature signature,
      int supplyMillivolts,
      boolean hasSecurityCode) {

    static Summary of(Part part) {
      return new Summary(
          part.name(),
          part.description(),
          part.sizeInBytes(),
          part.blocks().size(),
          part.widths(),
          part.signature(part.defaultWidth()),
          part.supply().nominalMillivolts(),
          part.hasSecurityCode());
    }
  }

  @Override
  public void run() {
    if (name == null) {
      List<Summary> summaries = parts.catalog().all().stream().map(Summary::of).toList();
      output.result(summaries, () -> table(summaries));
    } else {
      Part part = parts.catalog().get(name);
      output.result(part, () -> PartFile.write(part).stripTrailing());
    }
  }

  private static String table(List<Summary> summaries) {
    Table table = new Table("PART", "SIZE", "BLOCKS", "BUS", "SUPPLY", "SIGNATURE", "DESCRIPTION");
    for (Summary part : summaries) {
      table.row(
          part.name(),
          part.sizeInBytes() / KIB + " KiB",
          part.blockCount(),
          part.widths().stream().map(BusWidth::word).collect(joining("/")),
          Supply.volts(part.supplyMillivolts()),
          part.signature(),
          part.description());
    }
    return table.toString();
  }
}
