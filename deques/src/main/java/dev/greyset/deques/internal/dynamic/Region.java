package dev.greyset.deques.internal.dynamic;

import dev.greyset.deques.internal.memory.Memory;

/** A group's block of memory, and the views of it that all handles share. */
final class Region {
  final Memory memory;
  final Layout layout;
  final Headers headers;
  final Tops tops;
  final NodePool pool;

  Region(Layout layout, Memory.Allocator allocator) {
    this.layout = layout;
    this.memory = allocator.allocate(layout.blockBytes());
    this.headers = new Headers(memory, layout);
    this.tops = new Tops(memory, layout);
    this.pool = new NodePool(memory, layout, headers);
  }

  /** Tells an owner, for good, that thieves take runs of its cells. */
  void warnOfRuns(int deque) {
    // Store-load, and the owner has one in the other order: forbids the owner missing the warning
    // while the thief misses that Bottom has come back into Top's node.
    if (!isWarnedOfRuns(deque)) {
      memory.putIntVolatile(layout.warnedAt(deque), 1);
    }
  }

  boolean isWarnedOfRuns(int deque) {
    // Volatile: see warnOfRuns.
    return memory.getIntVolatile(layout.warnedAt(deque)) != 0;
  }

  /** Raises the flag of section 2.3.2, by which a base array goes back to its own deque. */
  void freeBaseArray(int deque) {
    // Release: forbids the owner refilling the array before this thread is done with it.
    memory.putIntRelease(layout.baseIsFreeAt(deque), 1);
  }

  boolean baseArrayIsFree(int deque) {
    // Acquire: pairs with freeBaseArray.
    return layout.baseCells > 0 && memory.getIntVolatile(layout.baseIsFreeAt(deque)) != 0;
  }

  /** Lowers the flag. Nobody can raise it until the array has been linked and left again. */
  int takeBaseArray(int deque) {
    memory.putInt(layout.baseIsFreeAt(deque), 0);
    // Forbids a stale thief seeing the array's header rewritten, and yet finding Top unchanged.
    memory.releaseFence();
    return layout.baseArray(deque);
  }
}
