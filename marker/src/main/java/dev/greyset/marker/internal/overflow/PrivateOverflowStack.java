package dev.greyset.marker.internal.overflow;

import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.Spec;
import dev.greyset.marker.Overflow;
import dev.greyset.marker.OverflowPolicy;
import dev.greyset.marker.internal.grey.PaddedLongs;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * HotSpot's policy: each worker keeps refused entries on an unbounded stack of its own, and feeds
 * them back into its deque as that drains, where others can steal them.
 */
public final class PrivateOverflowStack implements Overflow {
  public static final OverflowPolicy POLICY = new Policy("private-stack", Refill.HALF);

  /** How far the stack fills the deque. */
  private enum Refill {
    HALF,
    FULL,
    NEVER
  }

  private record Policy(String name, Refill refill) implements OverflowPolicy {
    @Override
    public OverflowPolicy withOptions(Spec options) {
      options.allowOnly("refill");
      String refill = options.choice("refill", "half", "full", "never");
      return new Policy(options.toString(), Refill.valueOf(refill.toUpperCase(Locale.ROOT)));
    }

    @Override
    public boolean rescans() {
      return false;
    }

    @Override
    public Overflow create(Context context) {
      return new PrivateOverflowStack(context, refill);
    }
  }

  private final Context context;
  private final Refill refill;
  private final SegmentedStack[] stacks;

  /** For each worker, the level to refill its deque to. */
  private final PaddedLongs[] levels;

  private PrivateOverflowStack(Context context, Refill refill) {
    this.context = context;
    this.refill = refill;
    stacks = new SegmentedStack[context.workers()];
    levels = new PaddedLongs[context.workers()];
    Arrays.setAll(stacks, worker -> new SegmentedStack());
    Arrays.setAll(levels, worker -> new PaddedLongs(1));
  }

  @Override
  public boolean put(int worker, long entry) {
    stacks[worker].push(entry);
    long level =
        switch (refill) {
          case HALF -> Math.max(1, context.deque(worker).size() / 2);
          case FULL -> Long.MAX_VALUE;
          case NEVER -> 0;
        };
    levels[worker].set(0, level);
    return true;
  }

  /** Entries that never go back to the deque are scanned ahead of it, as HotSpot's were. */
  @Override
  public @Nullable Steering steering(int worker) {
    return refill == Refill.NEVER ? stacks[worker]::pop : null;
  }

  @Override
  public long take(int worker) {
    long entry = stacks[worker].pop();
    poll(worker);
    return entry;
  }

  @Override
  public void poll(int worker) {
    if (stacks[worker].size() > 0) {
      DequeOwner deque = context.deque(worker);
      stacks[worker].moveTo(deque, levels[worker].get(0) - deque.size());
    }
  }

  /** The sum of each stack's own peak, since no stack can use what another has freed. */
  @Override
  public long peakBytes() {
    long bytes = 0;
    for (SegmentedStack stack : stacks) {
      bytes += stack.peakBytes();
    }
    return bytes;
  }

  @Override
  public void reset() {
    for (SegmentedStack stack : stacks) {
      stack.reset();
    }
  }

  @Override
  public void close() {
    for (SegmentedStack stack : stacks) {
      stack.close();
    }
  }
}
