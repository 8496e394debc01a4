package dev.greyset.marker.internal.scan;

import dev.greyset.marker.ObjectModel;
import dev.greyset.marker.Space;
import dev.greyset.marker.Visitor;
import dev.greyset.marker.internal.marks.Marks;
import org.jspecify.annotations.Nullable;

/**
 * The object graph and its marks, with objects named by their offsets. It is a record, as the marks
 * and slots are, because the JIT folds the fields of a constant record: see {@link Specializer}.
 * Methods here, in the marks and in the slots stay within the 35 bytes of code that the JIT inlines
 * however seldom they ran. JDK 25 makes an exception for a call from a method that it has yet to
 * profile, so the passes call the model directly where they can.
 */
public record Graph(
    ObjectModel model,
    Marks marks,
    Slots slots,
    long start,
    long bytes,
    @Nullable Visitor visitor) {
  /** See {@link ObjectModel#copyBlock}. */
  public static final int BLOCK_SLOTS = 8;

  public Graph(ObjectModel model, Space space, Marks marks, @Nullable Visitor visitor) {
    this(model, marks, Slots.of(model, space, marks), space.start(), space.bytes(), visitor);
  }

  /** The same graph for the plain loop, which reads it through these in place of its own. */
  public Graph through(ObjectModel model, Marks marks) {
    return new Graph(model, marks, slots, start, bytes, visitor);
  }

  /**
   * Returns a slot index as it is, but hides its stepping from the JIT. The set-up of a counted
   * loop costs more than the few slots of most objects.
   */
  public static int uncounted(int slot) {
    return slot & Integer.MAX_VALUE;
  }

  /**
   * The space's start, as a constant only if it fits into a load instruction. An address does not:
   * the JIT would build it anew for each of the model's loads, so it is read from the scan.
   */
  long startFor(Scan scan) {
    return start == (int) start ? start : scan.graph.start;
  }

  /** The offset that a slot refers to, which may lie outside the space. */
  long target(long object, int slot) {
    return model.slot(start + object, slot) - start;
  }

  /** Marks the object at any offset, if there is one, and says whether the caller must scan it. */
  public boolean shade(int worker, long offset) {
    if (contains(offset) && marks.claim(offset)) {
      return visit(worker, offset);
    }
    return false;
  }

  /** Like {@link #shade}, with 1 for true, for an offset that has just looked unmarked. */
  int shadeCandidate(int worker, long offset) {
    return visitor == null ? claimCandidate(offset) : shade(worker, offset) ? 1 : 0;
  }

  private int claimCandidate(long offset) {
    return contains(offset) ? marks.claimCandidate(offset) : 0;
  }

  /** Whether a slot that refers to this offset leaves nothing to do. */
  boolean isSettled(long offset) {
    return !contains(offset) || marks.isMarked(offset);
  }

  boolean contains(long offset) {
    return offset >= 0 && offset < bytes;
  }

  private boolean visit(int worker, long object) {
    if (visitor != null) {
      visitor.visit(worker, start + object);
    }
    return true;
  }
}
