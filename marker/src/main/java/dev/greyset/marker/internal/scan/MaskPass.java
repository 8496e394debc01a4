package dev.greyset.marker.internal.scan;

/** A batch's sixth pass: sets a bit for each of {@code count} targets whose mark was 0. */
final class MaskPass extends Pass {
  private static final long TOP_BITS = 0x8080808080808080L;

  /** Multiplying by it lines up the top bits of all eight bytes in the highest. */
  private static final long LINE_UP = 0x0002040810204081L;

  @Override
  int run(Scan scan, int count) {
    byte[] marks = scan.marks;
    byte[] unmarked = scan.unmarked;
    int groups = count / Scan.GROUP;
    for (int group = 0; group < groups; group++) {
      unmarked[group] = zeros((long) Scan.LONGS.get(marks, group * Scan.GROUP));
    }
    // An earlier batch may have left bits in the last 64 that the next pass reads.
    for (int i = 0; i < Long.BYTES; i++) {
      unmarked[groups + i] = 0;
    }
    return count;
  }

  /** A bit for each byte that is 0. None is negative, so none borrows from the next. */
  private static byte zeros(long bytes) {
    return (byte) ((((TOP_BITS - bytes) & TOP_BITS) * LINE_UP) >>> 56);
  }
}
