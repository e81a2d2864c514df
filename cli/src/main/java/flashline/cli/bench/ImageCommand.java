package flashline.cli.bench;

import picocli.CommandLine.Command;

/** {@code flashline image}. */
@Command(name = "image")
public final class ImageCommand {}
