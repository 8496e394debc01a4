package dev.greyset.heapsim.generators;

/**
 * SplitMix64 (Steele, Lea and Flood). It is spelled out because the JDK does not promise that its
 * fast generators give the same numbers from release to release, and a seed must.
 */
public final class Dice {
  private long state;

  Dice(long seed) {
    state = seed;
  }

  long next() {
    state += 0x9e3779b97f4a7c15L;
    long bits = (state ^ (state >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return bits ^ (bits >>> 31);
  }

  /** Uniform from 0 to {@code bound - 1}. */
  long below(long bound) {
    return Math.multiplyHigh(next() >>> 1, 2 * bound);
  }

  /** Uniform from 0 to {@code bound - 1}. */
  int index(int bound) {
    return (int) below(bound);
  }

  /** Uniform in [0, 1). */
  double fraction() {
    return (next() >>> 11) * 0x1p-53;
  }
}
