package dev.greyset.marker;

import org.jspecify.annotations.Nullable;

/** One worker's view of the object graph and its marks, with objects named by their offsets. */
final class Graph {
  private final ObjectModel model;
  private final Marks marks;
  private final long start;
  private final long bytes;
  private final @Nullable Visitor visitor;
  private final int worker;

  Graph(ObjectModel model, Space space, Marks marks, @Nullable Visitor visitor, int worker) {
    this.model = model;
    this.marks = marks;
    this.start = space.start();
    this.bytes = space.bytes();
    this.visitor = visitor;
    this.worker = worker;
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
  boolean shade(long offset) {
    if (offset < 0 || offset >= bytes || !marks.claim(offset)) {
      return false;
    }
    if (visitor != null) {
      visitor.visit(worker, start + offset);
    }
    return true;
  }
}
