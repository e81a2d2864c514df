package flashline.core.image;

/** The grammar of one text format. What all text formats share is in {@link TextImageReader}. */
interface Records {
  /** What a record means for the end of the file. */
  enum Kind {
    /** More must follow. */
    BODY,
    /** It proves that nothing before it is missing, so the file may stop here. */
    COUNT,
    /** The file should stop here. */
    END
  }

  /** Takes in one line, or refuses it with the reason. */
  Kind read(String line);

  /** What the format's end record looks like. */
  String endRecord();
}
