package dev.greyset.marker.internal.walk;

import dev.greyset.marker.internal.grey.Entries;
import dev.greyset.marker.internal.grey.GreyStack;
import dev.greyset.marker.internal.grey.PrivateStack;
import dev.greyset.marker.internal.scan.Tracer;

/**
 * The tuned loop's private stack and bulk steals, scanning small batches through a {@link Walker}.
 */
final class BatchWalk implements Tracer {
  private static final int BATCH = 64;
  private static final int QUANTUM = 4 * BATCH;

  private final PrivateStack stack;
  private final Walker walker;
  private final long[] batch = new long[BATCH];
  private long slotsRead;

  BatchWalk(Walking walking, GreyStack grey) {
    stack = new PrivateStack(grey);
    walker = new Walker(walking, grey.worker(), this::push);
  }

  private void push(long entry) {
    if (stack.size == PrivateStack.CAPACITY) {
      stack.spill();
    }
    stack.entries[stack.size++] = entry;
  }

  @Override
  public int quantum() {
    return QUANTUM;
  }

  @Override
  public int scan(int most) {
    int done = 0;
    long read = 0;
    while (done < most && read < Entries.CHUNK_SLOTS && stack.refill(BATCH)) {
      int count = Math.min(Math.min(BATCH, most - done), stack.size);
      stack.size -= count;
      System.arraycopy(stack.entries, stack.size, batch, 0, count);
      for (int i = 0; i < count; i++) {
        read += walker.scan(batch[i]);
      }
      walker.finish();
      done += count;
    }
    slotsRead += read;
    return done;
  }

  @Override
  public long slotsRead() {
    return slotsRead;
  }

  @Override
  public boolean wantsMore() {
    return Entries.isWholeObject(stack.entries[0]);
  }

  @Override
  public void accept(long entry) {
    stack.addStolen(entry);
  }

  @Override
  public long share() {
    return stack.share();
  }

  @Override
  public void reset() {
    stack.size = 0;
    slotsRead = 0;
    walker.reset();
  }
}
