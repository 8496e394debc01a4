package dev.greyset.marker.internal.simulation;

import dev.greyset.deques.DequeCosts;
import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.DequeKind;
import dev.greyset.deques.GroupSize;
import dev.greyset.deques.Spec;
import dev.greyset.deques.internal.Pooled;
import dev.greyset.marker.Loop;
import dev.greyset.marker.Overflow;
import dev.greyset.marker.OverflowPolicy;
import dev.greyset.marker.internal.crew.Platform;
import dev.greyset.marker.internal.crew.Scheduler;
import dev.greyset.marker.internal.scan.Graph;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** A simulated machine for one marker. It wraps each part so that its use costs virtual time. */
public final class Simulation implements Platform {
  private final Timeline timeline;
  private final Meter meter = new Meter();
  private final Loop loop;
  private @Nullable Pooled pool;

  public Simulation(int workers, int multiprogramming, Loop loop) {
    timeline = new Timeline(workers, multiprogramming);
    this.loop = loop;
  }

  @Override
  public Scheduler scheduler() {
    return new SimulatedScheduler(timeline, meter, loop);
  }

  @Override
  public DequeGroup deques(DequeKind kind, GroupSize size, Spec options) {
    DequeCosts costs = kind.simulatedCosts();
    DequeGroup group = kind.create(size, options);
    pool = group instanceof Pooled pooled ? pooled : null;
    try {
      return new MeteredGroup(group, size, costs, meter);
    } catch (RuntimeException | Error e) {
      group.close();
      throw e;
    }
  }

  @Override
  public Overflow overflow(OverflowPolicy policy, Overflow.Context context) {
    return new MeteredOverflow(policy, context, meter, timeline);
  }

  /** Here no other worker is ever in the middle of an operation, so more can be read. */
  @Override
  public Map<String, LongSupplier> gauges(DequeGroup deques, Overflow overflow) {
    Map<String, LongSupplier> gauges = new HashMap<>(Platform.super.gauges(deques, overflow));
    gauges.put("peak overflow bytes", overflow::peakBytes);
    if (pool != null) {
      gauges.put("pool nodes in use", pool::auditNodes);
    }
    return gauges;
  }

  /** The tuned loop overlaps its misses, so the scheduler charges it flat rates instead. */
  @Override
  public Graph graph(Graph graph) {
    if (loop == Loop.TUNED) {
      return graph;
    }
    return graph.through(
        new MeteredModel(graph.model(), graph.start(), meter),
        new MeteredMarks(graph.marks(), meter));
  }
}
