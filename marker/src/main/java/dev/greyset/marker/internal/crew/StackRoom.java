package dev.greyset.marker.internal.crew;

/**
 * Makes sure that a thread can finish what it starts. Leaving a round takes calls, and so stack,
 * like anything else. A thread that had this room when it began has it again when a {@link
 * StackOverflowError} from a callback has come back to the worker's handler.
 */
public final class StackRoom {
  /** About 10 KiB of compiled frames, or 30 KiB of interpreted ones. */
  private static final int FRAMES = 128;

  private StackRoom() {}

  /** Throws {@link StackOverflowError} now, while nothing is half done, if there is little left. */
  public static void require() {
    descend(FRAMES, 1, 2, 3, 4, 5, 6, 7, 8);
  }

  /** The arguments are needed after the call, which keeps even a compiled frame large. */
  private static long descend(
      int frames, long a, long b, long c, long d, long e, long f, long g, long h) {
    if (frames == 0) {
      return a;
    }
    long below = descend(frames - 1, b, c, d, e, f, g, h, a);
    return (((below * a + b) * c + d) * e + f) * g + h;
  }
}
