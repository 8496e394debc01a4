package dev.greyset.marker.internal.overflow;

import static dev.greyset.deques.DequeOwner.NO_ENTRY;

import dev.greyset.marker.Overflow;
import dev.greyset.marker.OverflowPolicy;

/** Gives up at the first refused push, as the ABP deque does in the experiment of Hendler et al. */
public final class Fail implements Overflow {
  public static final OverflowPolicy POLICY =
      new BuiltInPolicy("fail", false, context -> new Fail());

  private Fail() {}

  @Override
  public boolean put(int worker, long entry) {
    return false;
  }

  @Override
  public long take(int worker) {
    return NO_ENTRY;
  }

  @Override
  public void reset() {}
}
