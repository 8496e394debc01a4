package dev.greyset.marker.internal.simulation;

import dev.greyset.deques.DequeCosts;
import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.DequeThief;
import dev.greyset.deques.GroupSize;
import dev.greyset.deques.Steal;
import dev.greyset.deques.internal.Pooled;
import java.util.Arrays;
import java.util.function.LongConsumer;

/** Charges a kind's own costs for its deques, and for the visits that they pay to its pool. */
final class MeteredGroup implements DequeGroup {
  private final DequeGroup group;
  private final DequeCosts costs;
  private final Meter meter;
  private final DequeOwner[] owners;
  private final DequeThief[] thieves;

  MeteredGroup(DequeGroup group, GroupSize size, DequeCosts costs, Meter meter) {
    this.group = group;
    this.costs = costs;
    this.meter = meter;
    if (group instanceof Pooled pooled) {
      meter.watchPool(pooled::poolVisits);
    }
    owners = new DequeOwner[size.deques()];
    thieves = new DequeThief[size.thieves()];
    Arrays.setAll(
        owners, deque -> new MeteredDeque(group.owner(deque), meter, costs.push(), costs.pop()));
    Arrays.setAll(thieves, thief -> new Thief(group.thief(thief)));
  }

  private final class Thief implements DequeThief {
    private final DequeThief thief;

    Thief(DequeThief thief) {
      this.thief = thief;
    }

    @Override
    public Steal steal(int victim) {
      meter.charge(costs.steal() + (long) Costs.LINE_TRANSFER);
      return thief.steal(victim);
    }

    /** Each further entry of a run costs what a push does. */
    @Override
    public Steal stealSome(int victim, int most, LongConsumer sink) {
      meter.charge(costs.steal() + (long) Costs.LINE_TRANSFER);
      long[] taken = {0};
      Steal outcome = thief.stealSome(victim, most, sink.andThen(entry -> taken[0]++));
      meter.charge(costs.push() * Math.max(0, taken[0] - 1));
      return outcome;
    }

    @Override
    public long stolen() {
      return thief.stolen();
    }
  }

  @Override
  public DequeOwner owner(int deque) {
    return owners[deque];
  }

  @Override
  public DequeThief thief(int thief) {
    return thieves[thief];
  }

  @Override
  public long estimateSize(int deque) {
    return group.estimateSize(deque);
  }

  @Override
  public long peakBytes() {
    return group.peakBytes();
  }

  @Override
  public String chosenOptions() {
    return group.chosenOptions();
  }

  @Override
  public void reset() {
    group.reset();
  }

  @Override
  public void close() {
    group.close();
  }
}
