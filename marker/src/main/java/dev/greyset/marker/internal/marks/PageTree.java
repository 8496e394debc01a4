package dev.greyset.marker.internal.marks;

import dev.greyset.deques.internal.memory.NativeMemory;
import dev.greyset.deques.internal.memory.RawMemory;
import java.util.Arrays;

/**
 * A huge table of bytes, all 0 at first, that has memory only where it is written. It is a radix
 * tree of 4 KiB pages, like a page table, and no deeper than its size needs.
 *
 * <p>A <em>link</em> to a page is that page's distance from a shared page of zeros, with the number
 * of its slab in the low bits. So an empty link leads to zeros at every level, and reading takes no
 * branch. Pages stay in place from one {@link #clear} to the next, until most are out of use.
 *
 * <p>Workers go by raw address, from {@link #leafToRead} and {@link #leafToWrite}. Other threads
 * may overlap with the freeing of pages, and so use a {@link View}, which checks every access.
 */
final class PageTree implements AutoCloseable {
  static final int PAGE_BITS = 12;
  static final int PAGE_BYTES = 1 << PAGE_BITS;

  private static final int NODE_BITS = PAGE_BITS - 3;
  private static final int NODE_LINKS = 1 << NODE_BITS;

  /** A root this wide saves a level in a 47-bit space, and is swept in microseconds. */
  private static final int MOST_ROOT_BITS = 13;

  /** Slabs start on cache lines, which leaves a link six bits for their numbers. */
  private static final int SLAB_MASK = 63;

  /** Each slab is twice the one before. */
  private static final long FIRST_SLAB_BYTES = 16 * PAGE_BYTES;

  /** The pages are freed when no more than one leaf in this many was written. */
  private static final int MOST_WASTE = 4;

  /** Up to this many leaves, looking at them costs less than freeing them. */
  private static final int FEW_LEAVES = 64;

  /** Slab 0, which is never given up: the page of zeros, then the root. */
  private final NativeMemory top;

  private final long zeros;
  private final int rootShift;
  private final int rootLinks;

  /** Volatile: forbids a reader pairing new slabs with a link that the root had before them. */
  private volatile View view;

  private int lastSlab;
  private long lastSlabUsed;
  private long leaves;

  PageTree(long size) {
    int shift = PAGE_BITS;
    while (size >>> shift >= 1 << MOST_ROOT_BITS) {
      shift += NODE_BITS;
    }
    rootShift = shift;
    rootLinks = (int) (size >>> shift) + 1;
    top = NativeMemory.allocateCleared(PAGE_BYTES + (long) rootLinks * Long.BYTES);
    zeros = top.address();
    lastSlabUsed = top.size();
    view = new View();
  }

  long zeros() {
    return zeros;
  }

  int rootShift() {
    return rootShift;
  }

  /**
   * The address of the leaf that holds an index, or {@code zeros}. Static, so that a caller can
   * pass its tree's {@link #zeros} and {@link #rootShift} as constants.
   */
  static long leafToRead(long zeros, int rootShift, long index) {
    long page = follow(zeros, zeros + inRoot(index, rootShift));
    for (int shift = rootShift - NODE_BITS; shift >= PAGE_BITS; shift -= NODE_BITS) {
      page = follow(zeros, page + inNode(index, shift));
    }
    return page;
  }

  /** A plain read will do: whatever is read from the page depends on it for its address. */
  private static long follow(long zeros, long place) {
    return addressOf(zeros, RawMemory.getLong(place));
  }

  private static long addressOf(long zeros, long link) {
    return zeros + (link & ~SLAB_MASK);
  }

  private static long inRoot(long index, int rootShift) {
    return PAGE_BYTES + (index >>> rootShift) * Long.BYTES;
  }

  private static long inNode(long index, int shift) {
    return ((index >>> shift) & (NODE_LINKS - 1)) * Long.BYTES;
  }

  static long inLeaf(long index) {
    return index & (PAGE_BYTES - 1);
  }

  /** The address of the leaf that holds an index, which it adds if need be. */
  synchronized long leafToWrite(long index) {
    long link = linkAt(0, inRoot(index, rootShift), rootShift);
    for (int shift = rootShift - NODE_BITS; shift >= PAGE_BITS; shift -= NODE_BITS) {
      link = linkAt(link, inNode(index, shift), shift);
    }
    return addressOf(zeros, link);
  }

  private long linkAt(long node, long place, int shift) {
    long link = view.link(node, place);
    if (link == 0) {
      link = newPage();
      leaves += shift == PAGE_BITS ? 1 : 0;
      // Release: forbids a thread following the link and finding the page not yet zeroed.
      view.slab(node).putLongRelease(view.start(node) + place, link);
    }
    return link;
  }

  private long newPage() {
    NativeMemory[] slabs = view.slabs;
    if (lastSlabUsed == slabs[lastSlab].size()) {
      slabs[lastSlab + 1] = NativeMemory.allocate(FIRST_SLAB_BYTES << lastSlab);
      lastSlab++;
      lastSlabUsed = 0;
    }
    slabs[lastSlab].clear(lastSlabUsed, PAGE_BYTES);
    long link = (slabs[lastSlab].address() + lastSlabUsed - zeros) | lastSlab;
    lastSlabUsed += PAGE_BYTES;
    return link;
  }

  /** Zeroes the table, while no worker runs. */
  synchronized void clear() {
    long written = clearBelow(0, PAGE_BYTES, rootLinks, rootShift);
    if (leaves > FEW_LEAVES && written <= leaves / MOST_WASTE) {
      NativeMemory.closeAll(Arrays.copyOfRange(view.slabs, 1, lastSlab + 1));
      top.clear(0, top.size());
      lastSlab = 0;
      lastSlabUsed = top.size();
      leaves = 0;
      view = new View();
    }
  }

  /** Returns how many leaves it found written. */
  private long clearBelow(long node, long firstPlace, int links, int shift) {
    long first = addressOf(zeros, node) + firstPlace;
    long written = 0;
    for (int i = 0; i < links; i++) {
      long link = RawMemory.getLong(first + (long) i * Long.BYTES);
      if (link != 0 && shift > PAGE_BITS) {
        written += clearBelow(link, 0, NODE_LINKS, shift - NODE_BITS);
      } else if (link != 0 && !isBlank(addressOf(zeros, link))) {
        view.slab(link).clear(view.start(link), PAGE_BYTES);
        written++;
      }
    }
    return written;
  }

  private static boolean isBlank(long page) {
    for (int i = 0; i < PAGE_BYTES; i += Long.BYTES) {
      if (RawMemory.getLong(page + i) != 0) {
        return false;
      }
    }
    return true;
  }

  @Override
  public synchronized void close() {
    NativeMemory.closeAll(Arrays.copyOf(view.slabs, lastSlab + 1));
  }

  /** The pages as they are now. While this tree's monitor is held, they are not freed. */
  View view() {
    return view;
  }

  /** Checked access for any thread, which throws IllegalStateException once its pages are freed. */
  final class View {
    private final NativeMemory[] slabs = new NativeMemory[SLAB_MASK + 1];

    private View() {
      slabs[0] = top;
    }

    /** The link to the leaf that holds an index, which is 0 for the page of zeros. */
    long leaf(long index) {
      long link = link(0, inRoot(index, rootShift));
      for (int shift = rootShift - NODE_BITS; shift >= PAGE_BITS; shift -= NODE_BITS) {
        link = link(link, inNode(index, shift));
      }
      return link;
    }

    /** The first index from {@code from} on that has a leaf, or any from {@code end} on. */
    long skipGap(long from, long end) {
      return skipGap(0, rootShift, from, end);
    }

    private long skipGap(long node, int shift, long from, long end) {
      long index = from;
      while (index < end) {
        long link = link(node, shift == rootShift ? inRoot(index, shift) : inNode(index, shift));
        long next = ((index >>> shift) + 1) << shift;
        if (link != 0) {
          long found =
              shift == PAGE_BITS
                  ? index
                  : skipGap(link, shift - NODE_BITS, index, Math.min(next, end));
          if (found < next) {
            return found;
          }
        }
        index = next;
      }
      return index;
    }

    private long link(long node, long place) {
      // Volatile: forbids seeing a link and then missing the slab that it names.
      return slab(node).getLongVolatile(start(node) + place);
    }

    NativeMemory slab(long link) {
      NativeMemory slab = slabs[(int) link & SLAB_MASK];
      if (slab == null) {
        throw new IllegalStateException("the link is newer than this view");
      }
      return slab;
    }

    /** Where a page starts in its {@link #slab}. */
    long start(long link) {
      return addressOf(zeros, link) - slab(link).address();
    }
  }
}
