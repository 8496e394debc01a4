package dev.greyset.bench.compare;

import java.io.IOException;

/** Finds the least size that suffices, by doubling or halving from a guess and then bisecting. */
final class LeastSize {
  /** The search stops when the answer is known to one part in this many. */
  private static final int PRECISION = 64;

  private static final long MOST = 1L << 30;

  /** Tries a size. */
  @FunctionalInterface
  interface Probe {
    boolean suffices(long size) throws IOException;
  }

  private LeastSize() {}

  /** Returns a size that sufficed when it was tried, at least {@code least}. */
  static long find(long guess, long least, Probe probe) throws IOException {
    long enough = Math.max(guess, least);
    long tooSmall = least - 1;
    while (!probe.suffices(enough)) {
      tooSmall = enough;
      enough *= 2;
      if (enough > MOST) {
        throw new IllegalStateException("no size up to " + MOST + " suffices");
      }
    }
    while (enough - tooSmall > Math.max(1, enough / PRECISION)) {
      long middle = (tooSmall + enough) / 2;
      if (probe.suffices(middle)) {
        enough = middle;
      } else {
        tooSmall = middle;
      }
    }
    return enough;
  }
}
