package dev.greyset.bench.cli;

import java.util.Objects;

/** The version that the build wrote into the jar. */
public final class Version {
  /** It is {@code unpackaged} when the classes are run from a directory. */
  public static final String NUMBER =
      Objects.requireNonNullElse(
          Version.class.getPackage().getImplementationVersion(), "unpackaged");

  private Version() {}
}
