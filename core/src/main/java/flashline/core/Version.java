package flashline.core;

import static java.util.Objects.requireNonNullElse;

/** The version of Flashline that is running. */
public final class Version {
  public static final String CURRENT =
      requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "unpackaged");

  private Version() {}
}
