package dev.greyset.heapsim.assembly;

/** Numbers distinct unsigned 64-bit ids 0, 1, 2... in ascending order. That is an id's rank. */
public interface Ranks {
  /** The rank of an id that is not among them. */
  long ABSENT = -1;

  /** Counts the distinct ids. */
  long size();

  /** Returns the id's rank, or {@link #ABSENT}. */
  long rankOf(long id);
}
