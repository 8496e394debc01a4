package dev.greyset.marker;

/** Enumerates a collector's ephemerons, live or not. It runs on the calling thread. */
@FunctionalInterface
public interface Ephemerons {
  /** Takes ephemerons. */
  @FunctionalInterface
  interface Sink {
    /**
     * The value is to be marked if both the holder and the key are. A holder outside the space
     * counts as marked, and a key outside it as cleared.
     */
    void add(long holder, long key, long value);
  }

  void forEach(Sink sink);
}
