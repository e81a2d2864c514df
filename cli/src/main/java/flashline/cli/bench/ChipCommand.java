package flashline.cli.bench;

import picocli.CommandLine.Command;

/** {@code flashline chip}. */
@Command(name = "chip")
public final class ChipCommand {}
