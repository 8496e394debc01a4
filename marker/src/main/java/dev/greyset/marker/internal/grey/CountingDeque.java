package dev.greyset.marker.internal.grey;

import static dev.greyset.deques.DequeOwner.NO_ENTRY;

import dev.greyset.deques.DequeOwner;

/** A worker's own deque, with its counts. */
public final class CountingDeque implements DequeOwner {
  private static final int PUSHES = 0;
  private static final int POPS = 1;
  private static final int PEAK = 2;

  /** Entries known to be stolen. Pushes less pops less this is an upper bound on the length. */
  private static final int STOLEN = 3;

  private final DequeOwner deque;
  private final PaddedLongs counts = new PaddedLongs(4);

  public CountingDeque(DequeOwner deque) {
    this.deque = deque;
  }

  @Override
  public boolean push(long entry) {
    boolean accepted = deque.push(entry);
    if (accepted) {
      pushed(1);
    }
    return accepted;
  }

  @Override
  public int pushAll(long[] entries, int from, int to) {
    int accepted = deque.pushAll(entries, from, to);
    pushed(accepted);
    return accepted;
  }

  /** Asks the deque its length, which reads the thieves' word, only when it could be a record. */
  private void pushed(int entries) {
    long unpopped = counts.add(PUSHES, entries) - counts.get(POPS);
    if (unpopped - counts.get(STOLEN) > counts.get(PEAK)) {
      long size = deque.size();
      counts.set(STOLEN, unpopped - size);
      counts.raise(PEAK, size);
    }
  }

  @Override
  public long pop() {
    long entry = deque.pop();
    if (entry != NO_ENTRY) {
      counts.add(POPS, 1);
    }
    return entry;
  }

  @Override
  public int popSome(long[] into, int most) {
    int popped = deque.popSome(into, most);
    counts.add(POPS, popped);
    return popped;
  }

  @Override
  public int shed(long[] into, int most) {
    int removed = deque.shed(into, most);
    counts.add(POPS, removed);
    return removed;
  }

  @Override
  public long size() {
    return deque.size();
  }

  public long pushes() {
    return counts.get(PUSHES);
  }

  public long pops() {
    return counts.get(POPS);
  }

  public long peakDepth() {
    return counts.get(PEAK);
  }

  void resetCounts() {
    counts.clear();
  }
}
