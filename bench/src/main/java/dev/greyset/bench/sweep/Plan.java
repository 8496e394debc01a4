package dev.greyset.bench.sweep;

import dev.greyset.bench.measure.Runner;
import dev.greyset.bench.results.Configuration;
import dev.greyset.bench.results.HeapInfo;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a sweep is to do.
 *
 * @param searches configurations whose least budget is wanted
 * @param comparisons the most ratios that the whole sweep can give, over all its shards
 */
public record Plan(List<Task> tasks, List<Configuration> searches, int comparisons) {
  /** Of equal configurations, the first is kept. */
  public static Plan of(
      List<Configuration> measured, String baseline, List<Configuration> searches) {
    Map<List<?>, Boolean> accepted = new HashMap<>();
    List<Task> tasks =
        Task.pair(
            distinct(measured),
            baseline,
            c ->
                accepted.computeIfAbsent(
                    Arrays.asList(c.deque(), c.threads(), c.stackBytes()),
                    size -> Runner.accepts(c.options().withOverflow(Task.FAIL))));
    int comparisons = tasks.stream().mapToInt(task -> task.partners().size()).sum();
    return new Plan(tasks, distinct(searches), comparisons);
  }

  private static List<Configuration> distinct(List<Configuration> configurations) {
    Map<Configuration.Key, Configuration> byKey = new LinkedHashMap<>();
    configurations.forEach(each -> byKey.putIfAbsent(each.key(), each));
    return List.copyOf(byKey.values());
  }

  /** Every so-manyth task and search, from the one numbered {@code part}, counting from 0. */
  public Plan shard(int part, int parts) {
    return new Plan(
        every(tasks, part, parts),
        every(searches, Math.floorMod(part - tasks.size(), parts), parts),
        comparisons);
  }

  private static <T> List<T> every(List<T> items, int first, int step) {
    return IntStream.iterate(first, i -> i < items.size(), i -> i + step)
        .mapToObj(items::get)
        .toList();
  }

  /** The part that is about one heap. */
  Plan on(HeapInfo heap) {
    return new Plan(
        tasks.stream().filter(task -> task.configuration().heap().equals(heap)).toList(),
        searches.stream().filter(search -> search.heap().equals(heap)).toList(),
        comparisons);
  }

  /** Those of the tasks, then the searches. */
  public List<Configuration> configurations() {
    return Stream.concat(tasks.stream().map(Task::configuration), searches.stream()).toList();
  }

  List<HeapInfo> heaps() {
    return configurations().stream().map(Configuration::heap).distinct().toList();
  }

  /** Those of the rows that it gives, in order. */
  List<Configuration.Key> keys() {
    return Stream.concat(
            tasks.stream().map(task -> task.configuration().key()),
            searches.stream().map(Configuration::searchKey))
        .toList();
  }
}
