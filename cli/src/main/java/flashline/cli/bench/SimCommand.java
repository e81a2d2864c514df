package flashline.cli.bench;

import picocli.CommandLine.Command;

/** {@code flashline sim}. */
@Command(name = "sim")
public final class SimCommand {}
