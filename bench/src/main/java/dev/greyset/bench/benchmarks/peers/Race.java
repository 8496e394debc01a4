package dev.greyset.bench.benchmarks.peers;

import dev.greyset.bench.benchmarks.peers.Contender.Role;
import dev.greyset.bench.cli.Failures;
import dev.greyset.bench.measure.ChildProcess;
import dev.greyset.bench.measure.CompetingLoad;
import dev.greyset.bench.measure.Turns;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Has the contenders take turns on one heap.
 *
 * @param memory what the processes that are alive together may take
 * @param notes takes progress and failures
 */
record Race(Course course, List<Contender> contenders, long memory, Consumer<String> notes) {
  /** A contender that fails is not started again. */
  Results run(String heap, int launches) throws IOException {
    Results results = new Results(contenders);
    for (int launch = 1; launch <= launches; launch++) {
      List<List<Contender>> groups = groups(results.survivors());
      for (int i = 0; i < groups.size(); i++) {
        String part = groups.size() == 1 ? "" : ", group " + (i + 1) + " of " + groups.size();
        notes.accept(heap + ": launch " + launch + " of " + launches + part);
        List<Contender> group =
            groups.get(i).stream().filter(results.survivors()::contains).toList();
        results.add(launch, time(group, results));
      }
    }
    return results;
  }

  /** Greyset is in every group, since each ratio that matters is to it. */
  private List<List<Contender>> groups(List<Contender> all) {
    List<Contender> greysets = all.stream().filter(each -> each.role() == Role.GREYSET).toList();
    List<Contender> others = all.stream().filter(each -> each.role() != Role.GREYSET).toList();
    if (others.isEmpty()) {
      return greysets.isEmpty() ? List.of() : List.of(greysets);
    }
    UnaryOperator<List<Contender>> withGreysets =
        some -> Stream.concat(some.stream(), greysets.stream()).toList();
    return Turns.groups(
            others, other -> withGreysets.apply(List.of(other)), each -> each.bytes(course), memory)
        .stream()
        .map(withGreysets)
        .toList();
  }

  private Map<Contender, Timing> time(List<Contender> group, Results results) throws IOException {
    List<Turns.Entrant> entrants =
        group.stream().<Turns.Entrant>map(contender -> () -> contender.start(course)).toList();
    List<Turns.Transcript> said;
    try (CompetingLoad none = new CompetingLoad(0)) {
      said = new Turns(none, course.timeout()).launch(entrants, course.rounds());
    }
    Map<Contender, Timing> timings = new HashMap<>();
    for (int i = 0; i < group.size(); i++) {
      Contender contender = group.get(i);
      try {
        timings.put(contender, read(contender, said.get(i)));
      } catch (IOException e) {
        notes.accept("greyset: " + contender.title() + " failed: " + Failures.oneLine(e));
        results.fail(contender, Failures.oneLine(e));
      }
    }
    return timings;
  }

  private Timing read(Contender contender, Turns.Transcript said) throws IOException {
    ChildProcess.Exit failure = said.failure();
    if (failure != null) {
      throw new IOException(failure.reason());
    }
    return contender.read(said, course);
  }
}
