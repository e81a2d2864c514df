package flashline.core.image;

import flashline.core.error.BadInputException;
import flashline.core.text.UserFile;
import java.util.LinkedHashSet;
import java.util.Set;

/** Reads a firmware file of any format. Any input gives an image or a refusal that says why. */
public final class ImageReader {
  /** Reading takes up to 75 MiB of memory besides the file itself. */
  public static final int MAX_FILE_BYTES = 64 * 1024 * 1024;

  private ImageReader() {}

  public static Image read(String fileName, byte[] bytes, ReadOptions options) {
    UserFile.checkSize(fileName, bytes.length, MAX_FILE_BYTES);
    try {
      return readContent(fileName, bytes, options);
    } catch (DamagedLineException e) {
      String hint = options.format() == null ? FormatDetector.hintFor(fileName) : "";
      throw new BadInputException(
          "%s line %d: %s%s".formatted(fileName, e.line(), e.getMessage(), hint), e);
    } catch (BadInputException e) {
      throw new BadInputException("%s: %s".formatted(fileName, e.getMessage()), e);
    }
  }

  private static Image readContent(String fileName, byte[] bytes, ReadOptions options) {
    if (bytes.length == 0) {
      throw new BadInputException("the file is empty.");
    }
    Set<String> warnings = new LinkedHashSet<>();
    ImageFormat format =
        options.format() != null
            ? options.format()
            : FormatDetector.detect(fileName, bytes, warnings::add);
    SparseBytes data = new SparseBytes();
    TextImageReader text = new TextImageReader(bytes, options, warnings::add);
    switch (format) {
      case BINARY -> data.put(0, bytes, 0, bytes.length);
      case INTEL_HEX -> text.read(new IntelHexRecords(data, warnings::add));
      case S_RECORD -> text.read(new MotorolaRecords(data));
      case TI_TXT -> text.read(new TiTxtRecords(data));
      case ELF -> new ElfReader(new ElfFile(bytes), warnings::add).readInto(data);
    }
    return new Image(fileName, format, data, warnings);
  }
}
