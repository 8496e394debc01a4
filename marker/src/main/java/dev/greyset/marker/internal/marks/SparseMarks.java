package dev.greyset.marker.internal.marks;

import dev.greyset.deques.internal.memory.NativeMemory;
import dev.greyset.deques.internal.memory.RawMemory;
import dev.greyset.deques.internal.memory.Stragglers;
import dev.greyset.marker.Space;
import java.util.function.ToLongFunction;

/**
 * The bytes of {@link MarkBytes}, kept in a {@link PageTree}. Memory, clearing and sweeping follow
 * the parts of the space that have marked objects, and each look-up costs a load per level more.
 */
record SparseMarks(
    PageTree tree, long zeros, int rootShift, int stretchShift, int alignmentShift, boolean atomic)
    implements Marks {

  static SparseMarks allocate(Space space, boolean atomic) {
    int stretchShift = MarkBytes.stretchShiftOf(space);
    int alignmentShift = Integer.numberOfTrailingZeros(space.alignment());
    PageTree tree = new PageTree(space.bytes() >>> stretchShift);
    return new SparseMarks(
        tree, tree.zeros(), tree.rootShift(), stretchShift, alignmentShift, atomic);
  }

  @Override
  public boolean sparse() {
    return true;
  }

  @Override
  public long origin() {
    return 0;
  }

  @Override
  public byte peek(long location) {
    return RawMemory.getByte(leafToRead(location) + PageTree.inLeaf(location));
  }

  @Override
  public boolean claim(long offset) {
    long mark = markToWrite(offset >>> stretchShift);
    return RawMemory.getByte(mark) == 0 && MarkBytes.set(mark, valueFor(offset), atomic);
  }

  @Override
  public int claimCandidate(long offset) {
    return atomic ? Marks.super.claimCandidate(offset) : overwrite(offset);
  }

  private int overwrite(long offset) {
    return MarkBytes.overwrite(markToWrite(offset >>> stretchShift), valueFor(offset));
  }

  private long markToWrite(long index) {
    return writable(leafToRead(index), index) + PageTree.inLeaf(index);
  }

  private long leafToRead(long index) {
    return PageTree.leafToRead(zeros, rootShift, index);
  }

  private long writable(long leaf, long index) {
    return leaf != zeros ? leaf : tree.leafToWrite(index);
  }

  private byte valueFor(long offset) {
    return MarkBytes.valueFor(offset, stretchShift, alignmentShift);
  }

  @Override
  public boolean isMarked(long offset) {
    try {
      if (Stragglers.seesCurrentThread()) {
        return read(tree.view(), offset) == valueFor(offset);
      }
    } catch (IllegalStateException freed) {
      // As in locked().
    }
    return locked(view -> read(view, offset)) == valueFor(offset);
  }

  private byte read(PageTree.View view, long offset) {
    long index = offset >>> stretchShift;
    long leaf = view.leaf(index);
    return view.slab(leaf).getByte(view.start(leaf) + PageTree.inLeaf(index));
  }

  @Override
  public void blacken(long offset) {
    try {
      if (Stragglers.seesCurrentThread() && write(tree.view(), offset)) {
        return;
      }
    } catch (IllegalStateException freed) {
      // As in locked().
    }
    synchronized (tree) {
      tree.leafToWrite(offset >>> stretchShift);
      write(tree.view(), offset);
    }
  }

  /** Returns false if the mark has no leaf yet. */
  private boolean write(PageTree.View view, long offset) {
    long index = offset >>> stretchShift;
    long leaf = view.leaf(index);
    if (leaf != 0) {
      view.slab(leaf).putByte(view.start(leaf) + PageTree.inLeaf(index), valueFor(offset));
    }
    return leaf != 0;
  }

  @Override
  public long nextMarked(long from, long to) {
    try {
      if (Stragglers.seesCurrentThread()) {
        return nextMarked(tree.view(), from, to);
      }
    } catch (IllegalStateException freed) {
      // As in locked().
    }
    return locked(view -> nextMarked(view, from, to));
  }

  private long nextMarked(PageTree.View view, long from, long to) {
    long end = ((to - 1) >> stretchShift) + 1;
    for (long index = from >>> stretchShift; index < end; ) {
      long leaf = view.leaf(index);
      long first = index - PageTree.inLeaf(index);
      long next = first + PageTree.PAGE_BYTES;
      if (leaf != 0) {
        NativeMemory slab = view.slab(leaf);
        long lower = Math.max(from, index << stretchShift);
        long upper = Math.min(to, next << stretchShift);
        long origin = view.start(leaf) - first;
        long found = MarkBytes.sweep(slab, origin, lower, upper, stretchShift, alignmentShift);
        if (found < upper) {
          return found;
        }
      }
      index = view.skipGap(next, end);
    }
    return to;
  }

  /**
   * A second try, after a new cycle freed the pages under the first, and the only one of a thread
   * that freeing cannot wait for. It fails only if closed.
   */
  private long locked(ToLongFunction<PageTree.View> access) {
    synchronized (tree) {
      return access.applyAsLong(tree.view());
    }
  }

  @Override
  public void clear() {
    tree.clear();
  }

  @Override
  public void close() {
    tree.close();
  }
}
