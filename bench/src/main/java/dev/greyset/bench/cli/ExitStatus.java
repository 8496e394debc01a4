package dev.greyset.bench.cli;

/** The exit statuses. */
public final class ExitStatus {
  public static final int DONE = 0;

  /** Marking was incomplete or failed verification. */
  public static final int FAILED = 1;

  /** Bad usage, bad input or too little memory. */
  public static final int BAD_INPUT = 2;

  private ExitStatus() {}
}
