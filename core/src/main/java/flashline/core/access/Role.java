package flashline.core.access;

import flashline.core.json.Word;

/** What a token allows. Each role of a person includes those before it; a station's is apart. */
public enum Role implements Word {
  VIEWER,
  OPERATOR,
  ENGINEER,
  ADMIN,
  STATION;

  public boolean includes(Role needed) {
    if (this == STATION || needed == STATION) {
      return this == needed;
    }
    return compareTo(needed) >= 0;
  }
}
