package flashline.core.image;

import flashline.core.json.Word;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The kinds of firmware file. */
public enum ImageFormat implements Word {
  BINARY("raw binary", "bin rom img raw dat dump"),
  INTEL_HEX("Intel HEX", "hex ihex ihx ihe h86 a43 mcs"),
  S_RECORD("Motorola S-record", "s19 s28 s37 srec mot mhx sx"),
  TI_TXT("TI-TXT", "txt titxt"),
  ELF("ELF", "elf axf");

  private final String title;
  private final String extensions;

  ImageFormat(String title, String extensions) {
    this.title = title;
    this.extensions = extensions;
  }

  /** The format's name in a sentence. */
  public String title() {
    return title;
  }

  static String extensionOf(String fileName) {
    int dot = fileName.lastIndexOf('.');
    return dot < 0 ? "" : fileName.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  /** The format that files with such a name usually have. Content has the last word. */
  public static Optional<ImageFormat> suggestedBy(String fileName) {
    String extension = extensionOf(fileName);
    return Arrays.stream(values())
        .filter(format -> Arrays.asList(format.extensions.split(" ")).contains(extension))
        .findFirst();
  }
}
