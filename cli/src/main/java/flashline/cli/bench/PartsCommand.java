package flashline.cli.bench;

import picocli.CommandLine.Command;

/** {@code flashline parts}. */
@Command(name = "parts")
public final class PartsCommand {}
