package dev.greyset.heapsim.assembly;

import dev.greyset.deques.internal.memory.NativeMemory;
import dev.greyset.heapsim.load.Load;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Ranks ids that lie close together, as addresses do, without sorting them. There is a bit for each
 * aligned id, and beside each word of bits the rank of its first id, so a look-up misses the cache
 * once. The bitmap is cut into pages, and the gaps between a heap's regions take none.
 */
final class IdBitmap implements Ranks {
  private static final int WORD_BITS = 6;
  private static final int PAGE_BITS = 14;
  private static final int ENTRY_BYTES = 2 * Long.BYTES;
  private static final int PAGE_BYTES = ENTRY_BYTES << (PAGE_BITS - WORD_BITS);

  /** Beyond this much for each id, sorting them takes less memory. */
  private static final int MOST_BYTES_PER_ID = 12;

  private static final int FREE_BYTES = 1 << 20;

  private final long least;
  private final int alignmentBits;
  private final long lastBit;

  /** For each page of the span, its number in {@link #pages}. Page 0 is the empty one. */
  private final NativeMemory directory;

  private final NativeMemory pages;
  private long size;

  private IdBitmap(
      long least, int alignmentBits, long lastBit, NativeMemory directory, NativeMemory pages) {
    this.least = least;
    this.alignmentBits = alignmentBits;
    this.lastBit = lastBit;
    this.directory = directory;
    this.pages = pages;
  }

  /**
   * Ranks {@code count} ids from {@code least} to {@code most}, which agree in their lowest {@code
   * alignmentBits} and may repeat. Returns null if they are too sparse.
   */
  static @Nullable IdBitmap of(
      Load load, LongSupplier ids, long count, long least, long most, int alignmentBits) {
    long budget = FREE_BYTES + count * MOST_BYTES_PER_ID;
    long lastBit = (most - least) >>> alignmentBits;
    long spannedPages = (lastBit >>> PAGE_BITS) + 1;
    if (spannedPages * Integer.BYTES > budget) {
      return null;
    }
    NativeMemory directory = load.allocateCleared(spannedPages * Integer.BYTES);
    NativeMemory pages = load.allocate(Math.min(budget, (spannedPages + 1) * PAGE_BYTES));
    IdBitmap bitmap = new IdBitmap(least, alignmentBits, lastBit, directory, pages);
    if (!bitmap.setBits(ids, count)) {
      load.free(directory);
      load.free(pages);
      return null;
    }
    bitmap.countBits(spannedPages);
    return bitmap;
  }

  private boolean setBits(LongSupplier ids, long count) {
    pages.clear(0, PAGE_BYTES);
    int used = 1;
    for (long i = 0; i < count; i++) {
      long bit = (ids.getAsLong() - least) >>> alignmentBits;
      if (pageOf(bit) == 0) {
        if ((used + 1L) * PAGE_BYTES > pages.size()) {
          return false;
        }
        pages.clear((long) used * PAGE_BYTES, PAGE_BYTES);
        directory.putInt((bit >>> PAGE_BITS) * Integer.BYTES, used++);
      }
      long entry = entryOf(bit);
      pages.putLong(entry, pages.getLong(entry) | 1L << bit);
    }
    return true;
  }

  private void countBits(long spannedPages) {
    for (long i = 0; i < spannedPages; i++) {
      long page = pageOf(i << PAGE_BITS);
      for (long entry = page; page != 0 && entry < page + PAGE_BYTES; entry += ENTRY_BYTES) {
        pages.putLong(entry + Long.BYTES, size);
        size += Long.bitCount(pages.getLong(entry));
      }
    }
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public long rankOf(long id) {
    // Rotation turns a misaligned id into one that is out of range.
    long bit = Long.rotateRight(id - least, alignmentBits);
    if (bit < 0 || bit > lastBit) {
      return ABSENT;
    }
    long entry = entryOf(bit);
    long upToBit = pages.getLong(entry) << ~bit;
    return upToBit < 0 ? pages.getLong(entry + Long.BYTES) + Long.bitCount(upToBit) - 1 : ABSENT;
  }

  private long pageOf(long bit) {
    return (long) directory.getInt((bit >>> PAGE_BITS) * Integer.BYTES) * PAGE_BYTES;
  }

  private long entryOf(long bit) {
    return pageOf(bit) + ((bit & ((1 << PAGE_BITS) - 1)) >>> WORD_BITS) * ENTRY_BYTES;
  }
}
