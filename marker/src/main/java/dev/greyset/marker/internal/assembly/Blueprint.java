package dev.greyset.marker.internal.assembly;

import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.DequeKind;
import dev.greyset.deques.GroupSize;
import dev.greyset.deques.Spec;
import dev.greyset.marker.Loop;
import dev.greyset.marker.ObjectModel;
import dev.greyset.marker.Overflow;
import dev.greyset.marker.OverflowPolicy;
import dev.greyset.marker.Space;
import dev.greyset.marker.StealPolicy;
import dev.greyset.marker.Visitor;
import dev.greyset.marker.internal.crew.Crew;
import dev.greyset.marker.internal.crew.LockWaits;
import dev.greyset.marker.internal.crew.Platform;
import dev.greyset.marker.internal.crew.Scheduler;
import dev.greyset.marker.internal.crew.ThreadScheduler;
import dev.greyset.marker.internal.grey.CountingDeque;
import dev.greyset.marker.internal.grey.Entries;
import dev.greyset.marker.internal.grey.GreyStack;
import dev.greyset.marker.internal.marks.Marks;
import dev.greyset.marker.internal.overflow.PolicyContext;
import dev.greyset.marker.internal.scan.Graph;
import dev.greyset.marker.internal.scan.PlainTracer;
import dev.greyset.marker.internal.scan.Tracer;
import dev.greyset.marker.internal.scan.TunedTracer;
import dev.greyset.marker.internal.simulation.Simulation;
import dev.greyset.marker.internal.walk.Callbacks;
import dev.greyset.marker.internal.walk.EphemeronTable;
import dev.greyset.marker.internal.walk.Walking;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The options that shape a crew, and how one is built from them.
 *
 * @param multiprogramming 0 for real threads
 */
public record Blueprint(
    int workers,
    DequeKind dequeKind,
    Spec dequeOptions,
    OptionalLong stackBytes,
    OverflowPolicy policy,
    StealPolicy stealPolicy,
    Loop loop,
    @Nullable Visitor visitor,
    @Nullable Executor executor,
    int multiprogramming,
    long seed,
    boolean sampleDepth,
    boolean traced) {
  /** Adds whatever it makes that needs closing to {@code resources}, even if it then throws. */
  public Crew build(
      ObjectModel model,
      Space space,
      Marks marks,
      Entries entries,
      Callbacks callbacks,
      EphemeronTable ephemerons,
      Resources resources) {
    Platform platform =
        multiprogramming > 0
            ? new Simulation(workers, multiprogramming, loop)
            : () -> new ThreadScheduler(workers, executor);
    GroupSize size = GroupSize.forWorkers(workers);
    if (stackBytes.isPresent()) {
      size = size.withBudget(policy.dequeBudget(stackBytes.getAsLong()));
    }
    DequeGroup group = platform.deques(dequeKind, size, dequeOptions);
    resources.add(group::close);
    List<CountingDeque> deques =
        IntStream.range(0, workers).mapToObj(group::owner).map(CountingDeque::new).toList();
    LockWaits lockWait = new LockWaits();
    Graph graph = platform.graph(new Graph(model, space, marks, visitor));
    Overflow overflow =
        platform.overflow(
            policy,
            new PolicyContext(
                deques,
                space.bytes(),
                space.alignment(),
                leftBy(group, size),
                entries,
                marks,
                lockWait));
    resources.add(overflow::close);
    if (loop != Loop.PLAIN && overflow.steering(0) != null) {
      throw new IllegalArgumentException(
          "overflow policy %s has a say in every push and pop, so it needs the plain loop"
              .formatted(policy.name()));
    }
    Scheduler scheduler = platform.scheduler();
    resources.add(scheduler::close);
    Crew crew =
        new Crew(
            group,
            deques,
            overflow,
            stealPolicy,
            lockWait,
            graph,
            new Walking(graph, entries, callbacks, ephemerons)
                .tracers(loop, () -> tracers(graph, entries)),
            scheduler,
            seed,
            sampleDepth,
            traced ? platform.gauges(group, overflow) : null);
    resources.add(crew::close);
    return crew;
  }

  /** What new deques leave of the stack memory, however they grow. */
  private OptionalLong leftBy(DequeGroup group, GroupSize size) {
    if (stackBytes.isEmpty()) {
      return stackBytes;
    }
    long taken = dequeKind.grows() ? size.budgetBytes().orElseThrow() : group.peakBytes();
    return OptionalLong.of(Math.max(0, stackBytes.getAsLong() - taken));
  }

  private Function<GreyStack, Tracer> tracers(Graph graph, Entries entries) {
    return loop == Loop.PLAIN
        ? grey -> new PlainTracer(graph, entries, grey)
        : TunedTracer.factory(graph, entries);
  }
}
