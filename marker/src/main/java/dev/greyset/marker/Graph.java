package dev.greyset.marker;

import org.jspecify.annotations.Nullable;

/**
 * The object graph and its marks, with objects named by their offsets. It is a record, as the marks
 * are, because the JIT folds the fields of a constant record: see {@link Specializer}. Methods here
 * and in the marks stay within the 35 bytes of code that the JIT inlines whatever their profile
 * says.
 */
record Graph(ObjectModel model, Marks marks, long start, long bytes, @Nullable Visitor visitor) {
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

  /** 1 if an offset lies in the space, else 0, without a branch. */
  int inSpace(long offset) {
    return (int) ((~offset & (offset - bytes)) >>> 63);
  }

  /** 1 if an object in the space is unmarked, else 0, without a branch. */
  int unmarked(long object) {
    return marks.unmarked(object);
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
