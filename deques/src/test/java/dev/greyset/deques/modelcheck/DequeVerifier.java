package dev.greyset.deques.modelcheck;

import dev.greyset.deques.modelcheck.History.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionResult;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.kotlinx.lincheck.execution.ResultWithClock;
import org.jetbrains.kotlinx.lincheck.util.LincheckResult;
import org.jetbrains.kotlinx.lincheck.util.ValueResult;
import org.jetbrains.lincheck.datastructures.verifier.Verifier;

/**
 * Hands Lincheck's results to {@link History}. Lincheck's own verifier needs one right answer per
 * state, which lost races and batches do not have.
 */
public final class DequeVerifier implements Verifier {
  private final StealRule rule;
  private final Set<List<List<Step>>> legal = new HashSet<>();

  /** Lincheck passes the class of the {@link DequeModel}. */
  public DequeVerifier(Class<?> model) throws ReflectiveOperationException {
    rule = model.asSubclass(DequeModel.class).getConstructor().newInstance().rule();
  }

  @Override
  public boolean verifyResults(ExecutionScenario scenario, ExecutionResult results) {
    List<List<ResultWithClock>> parallel = results.getParallelResultsWithClock();
    int count = parallel.size();
    // The parts before and after the parallel one are two more threads, ordered by their clocks.
    List<List<Step>> threads = new ArrayList<>();
    for (int t = 0; t < count + 2; t++) {
      threads.add(new ArrayList<>());
    }
    boolean returned = true;
    for (int t = 0; t < count; t++) {
      for (int i = 0; i < parallel.get(t).size(); i++) {
        ResultWithClock result = parallel.get(t).get(i);
        List<Integer> clock = new ArrayList<>();
        Arrays.stream(result.getClockOnStart().getClock()).forEach(clock::add);
        clock.addAll(List.of(1, 0));
        returned &= add(threads, t, i, clock, result.getResult());
      }
    }
    for (LincheckResult result : results.getInitResults()) {
      returned &= add(threads, count, 0, Collections.nCopies(count + 2, 0), result);
    }
    List<Integer> afterAll = Collections.nCopies(count + 2, Integer.MAX_VALUE);
    for (LincheckResult result : results.getPostResults()) {
      returned &= add(threads, count + 1, 0, afterAll, result);
    }
    if (returned && !legal.contains(threads) && new History(rule, threads).isLegal()) {
      legal.add(threads);
    }
    return returned && legal.contains(threads);
  }

  /** Adds an operation's events, or returns false if it threw. */
  private static boolean add(
      List<List<Step>> threads,
      int thread,
      int operation,
      List<Integer> clock,
      LincheckResult result) {
    if (!(result instanceof ValueResult value && value.getValue() instanceof List<?> events)) {
      return false;
    }
    for (Object event : events) {
      threads.get(thread).add(new Step((Event) event, thread, operation, clock));
    }
    return true;
  }
}
