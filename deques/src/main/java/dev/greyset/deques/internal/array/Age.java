package dev.greyset.deques.internal.array;

/** ABP's {@code age}: the index of the top entry and a tag, 32 bits each, in one word. */
final class Age {
  private Age() {}

  static long of(int tag, long top) {
    return (long) tag << Integer.SIZE | top;
  }

  static int tag(long age) {
    return (int) (age >>> Integer.SIZE);
  }

  static long top(long age) {
    return age & 0xFFFF_FFFFL;
  }
}
