package dev.greyset.deques.internal;

/** What every kind of deque demands of an entry. */
public final class Entry {
  private Entry() {}

  /** Returns its argument, unless that is no legal entry. */
  public static long check(long entry) {
    if (entry < 0) {
      throw new IllegalArgumentException("an entry must not be negative: " + entry);
    }
    return entry;
  }
}
