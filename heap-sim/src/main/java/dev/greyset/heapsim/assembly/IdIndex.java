package dev.greyset.heapsim.assembly;

import dev.greyset.deques.internal.memory.NativeMemory;
import dev.greyset.heapsim.load.Load;

/**
 * Ranks any ids, however sparse, and finds an id's rank in a few steps.
 *
 * <p>A directory cuts the span of the sorted ids into equal buckets of a few ids each. A crowded
 * bucket gets a directory of its own, so clusters that lie far apart cost one step more. Unlike in
 * a hash table, neighbouring ids share cache lines, and most references are to neighbours.
 */
public final class IdIndex implements Ranks {
  /** A bucket of up to this many ids is searched directly. */
  private static final int LEAF_IDS = 32;

  private static final int IDS_PER_BUCKET = 4;

  // A directory is these three words and then a word for each bucket. That word is either the
  // complement of another directory's position, or (first rank << COUNT_BITS | number of ids).
  private static final int LEAST_ID = 0;
  private static final int SHIFT = 1;
  private static final int BUCKETS = 2;
  private static final int HEADER = 3;
  private static final int COUNT_BITS = 8;

  private final Load load;
  private final NativeMemory ids;
  private final LongList directories;
  private final long size;

  /** Indexes ids that come in any order and may repeat. The list is left as it is. */
  public IdIndex(Load load, LongList unsorted) {
    this.load = load;
    ids = IdSort.sorted(load, unsorted);
    size = removeRepeats(unsorted.size());
    directories = new LongList(load);
    if (size > 0) {
      addDirectory(0, size);
    }
  }

  @Override
  public long size() {
    return size;
  }

  public long idAt(long rank) {
    return ids.getLong(rank * Long.BYTES);
  }

  @Override
  public long rankOf(long id) {
    if (size == 0) {
      return ABSENT;
    }
    long entry = ~0L;
    while (entry < 0) {
      long directory = ~entry;
      long bucket =
          (id - directories.get(directory + LEAST_ID)) >>> directories.get(directory + SHIFT);
      if (bucket < 0 || bucket >= directories.get(directory + BUCKETS)) {
        return ABSENT;
      }
      entry = directories.get(directory + HEADER + bucket);
    }
    long first = entry >>> COUNT_BITS;
    int count = (int) entry & ((1 << COUNT_BITS) - 1);
    for (int i = 0; i < count; i++) {
      if (idAt(first + i) == id) {
        return first + i;
      }
    }
    return ABSENT;
  }

  /** Frees the index ahead of the load's end. It must not be used again. */
  public void free() {
    load.free(ids);
    directories.free();
  }

  private long removeRepeats(long count) {
    long kept = Math.min(1, count);
    for (long i = 1; i < count; i++) {
      long id = idAt(i);
      if (id != idAt(kept - 1)) {
        ids.putLong(kept++ * Long.BYTES, id);
      }
    }
    return kept;
  }

  /** Each level leaves a bucket at most a quarter of the span, which bounds the recursion. */
  private long addDirectory(long first, long end) {
    long least = idAt(first);
    long span = idAt(end - 1) - least;
    long mostBuckets = Math.max(2, (end - first) / IDS_PER_BUCKET);
    int shift = 0;
    while (Long.compareUnsigned(span >>> shift, mostBuckets) >= 0) {
      shift++;
    }
    long buckets = (span >>> shift) + 1;
    long directory = directories.size();
    directories.add(least);
    directories.add(shift);
    directories.add(buckets);
    for (long bucket = 0; bucket < buckets; bucket++) {
      directories.add(0);
    }
    for (long from = first, to; from < end; from = to) {
      long bucket = (idAt(from) - least) >>> shift;
      to = from + 1;
      while (to < end && (idAt(to) - least) >>> shift == bucket) {
        to++;
      }
      long entry =
          to - from > LEAF_IDS ? ~addDirectory(from, to) : from << COUNT_BITS | (to - from);
      directories.set(directory + HEADER + bucket, entry);
    }
    return directory;
  }
}
