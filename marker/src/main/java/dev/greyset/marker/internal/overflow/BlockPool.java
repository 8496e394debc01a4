package dev.greyset.marker.internal.overflow;

import static dev.greyset.deques.DequeOwner.NO_ENTRY;

import dev.greyset.deques.DequeOwner;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Blocks of one size, up to a limit, and how entries get from a deque into them and back. */
final class BlockPool {
  private final int size;
  private final Pile<Block> free;

  /** Blocks that earlier cycles made and this one has yet to need. */
  private final Queue<Block> kept = new ConcurrentLinkedQueue<>();

  /** A block is drawn only when none is free, so this is the most that were in use at once. */
  private final AtomicLong drawn = new AtomicLong();

  private final AtomicLong limit = new AtomicLong();

  /** {@code visit} hears of each update of the free list. */
  BlockPool(int size, Runnable visit) {
    this.size = size;
    free = new Pile.LockFreeStack<>(visit);
  }

  /** Returns null if as many as the limit allows are in use. */
  @Nullable Block acquire() {
    Block block = free.poll();
    // A CAS: forbids two workers both drawing the last block that the limit allows.
    for (long count; block == null && (count = drawn.get()) < limit.get(); ) {
      if (drawn.compareAndSet(count, count + 1)) {
        block = kept.poll();
        return block != null ? block : new Block();
      }
    }
    return block;
  }

  void release(Block block) {
    free.add(block);
  }

  /** Publishes up to {@code most} of a deque's entries. Returns false if no block was to be had. */
  boolean share(DequeOwner deque, long most, Consumer<Block> publish) {
    Block block = acquire();
    if (block == null) {
      return false;
    }
    if (block.fill(deque, Math.min(most, size))) {
      publish.accept(block);
    } else {
      release(block);
    }
    return true;
  }

  /** Makes room for a refused entry. Returns false, without the entry, if the blocks ran out. */
  boolean spill(DequeOwner deque, long entry, Consumer<Block> publish) {
    for (Block block; (block = acquire()) != null; ) {
      boolean madeRoom = block.fill(deque, size);
      if (!madeRoom) {
        block.holdOnly(entry);
      }
      publish.accept(block);
      if (!madeRoom || deque.push(entry)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the newest entry of a block, if any, and pushes the others or publishes them again. */
  long refill(DequeOwner deque, @Nullable Block block, Consumer<Block> publish) {
    if (block == null) {
      return NO_ENTRY;
    }
    long entry = block.takeNewest();
    if (block.emptyOnto(deque)) {
      release(block);
    } else {
      publish.accept(block);
    }
    return entry;
  }

  long limit() {
    return limit.get();
  }

  /** Returns false if another worker has already raised the limit from this value. */
  boolean doubleLimit(long from) {
    return limit.compareAndSet(from, Math.max(1, 2 * from));
  }

  long peakBytes() {
    return drawn.get() * Block.bytes(size);
  }

  /** Before a cycle. It forgets the blocks that an abandoned one left in use. */
  void reset(long blocks) {
    for (Block block; (block = free.poll()) != null; ) {
      kept.add(block);
    }
    drawn.set(0);
    limit.set(blocks);
  }
}
