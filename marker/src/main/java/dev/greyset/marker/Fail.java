package dev.greyset.marker;

import static dev.greyset.deques.DequeOwner.NO_ENTRY;

/** Gives up at the first refused push, as the ABP deque does in the experiment of Hendler et al. */
final class Fail implements Overflow {
  static final OverflowPolicy POLICY = new BuiltInPolicy("fail", context -> new Fail());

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
