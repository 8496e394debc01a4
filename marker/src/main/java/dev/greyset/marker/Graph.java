package dev.greyset.marker;

import org.jspecify.annotations.Nullable;

/**
 * The object graph and its marks, with objects named by their offsets. It is a record, as the marks
 * are, because the JIT folds the fields of a constant record: see {@link Specializer}. Methods here
 * and in the marks stay within the 35 bytes of code that the JIT inlines whatever their profile
 * says.
 */
record Graph(ObjectModel model, Marks marks, long start, long bytes, @Nullable Visitor visitor) {
  /** See {@link ObjectModel#copyBlock}. */
  static final int BLOCK_SLOTS = 8;

  /**
   * Returns a slot index as it is, but hides its stepping from the JIT. The set-up of a counted
   * loop costs more than the few slots of most objects.
   */
  static int uncounted(int slot) {
    return slot & Integer.MAX_VALUE;
  }

  int prefetch(long object) {
    return model.prefetch(start + object);
  }

  int slotCount(long object) {
    return model.slotCount(start + object);
  }

  /** The offset that a slot refers to, which may lie outside the space. */
  long target(long object, int slot) {
    return model.slot(start + object, slot) - start;
  }

  void copyBlock(long object, int first, int slotCount, long[] into, int at) {
    model.copyBlock(start + object, first, slotCount, into, at);
  }

  /** See {@link Marks#locate}. */
  long locate(long reference, long standIn) {
    return marks.locate(reference - start, standIn);
  }

  /** Marks the object at any offset, if there is one, and says whether the caller must scan it. */
  boolean shade(int worker, long offset) {
    return contains(offset) && marks.claim(offset) && visit(worker, offset);
  }

  private boolean contains(long offset) {
    return offset >= 0 && offset < bytes;
  }

  private boolean visit(int worker, long object) {
    if (visitor != null) {
      visitor.visit(worker, start + object);
    }
    return true;
  }
}
