package dev.greyset.deques.internal.linked;

/** Exponential back-off after a failed compare-and-set (Sundell and Tsigas, section 3.6). */
final class Backoff {
  /** The length of an operation's first pause, in spin-wait hints. */
  static final int FIRST = 4;

  static final int LONGEST = 1024;

  private Backoff() {}

  /** Touches nothing shared for a while, and returns the length of the next pause. */
  static int pause(int length) {
    for (int i = 0; i < length; i++) {
      Thread.onSpinWait();
    }
    return Math.min(2 * length, LONGEST);
  }
}
