package flashline.cli.bench;

import picocli.CommandLine.Command;

/** {@code flashline serials}. */
@Command(name = "serials")
public final class SerialsCommand {}
