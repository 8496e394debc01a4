package dev.greyset.bench.report;

import static java.util.stream.Collectors.joining;

import dev.greyset.bench.results.Configuration;
import dev.greyset.bench.results.HeapInfo;
import dev.greyset.bench.results.Row;
import dev.greyset.bench.results.Study;
import dev.greyset.heapsim.Generators;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What heaps are called in a report. */
final class HeapNames {
  private HeapNames() {}

  /** Renames heaps so that each has one name, and no two share one. */
  static List<Study> unify(List<Study> studies) {
    List<Row> rows = studies.stream().flatMap(study -> study.rows().stream()).toList();
    Map<String, HeapInfo> byIdentity = new HashMap<>();
    Set<String> taken = new HashSet<>();
    for (Row row : rows) {
      HeapInfo heap = row.configuration().heap();
      if (!byIdentity.containsKey(heap.identity())) {
        String name = heap.name();
        for (int n = 2; !taken.add(name); n++) {
          name = heap.name() + " (heap " + n + " of that name)";
        }
        byIdentity.put(
            heap.identity(),
            new HeapInfo(name, heap.identity(), heap.objects(), heap.references(), heap.roots()));
      }
    }
    return studies.stream()
        .map(
            study -> new Study(study.rows().stream().map(row -> renamed(row, byIdentity)).toList()))
        .toList();
  }

  /** A generator without its size. Any other name is a family of its own. */
  static String family(String name) {
    String[] parts = name.split(":", 2);
    if (parts.length == 1 || !Generators.isGenerator(name)) {
      return name;
    }
    String options =
        Stream.of(parts[1].split(",", -1))
            .map(option -> option.replace(" ", ""))
            .filter(option -> !option.matches("objects=[\\w.]+"))
            .sorted()
            .collect(joining(","));
    return parts[0].strip() + (options.isEmpty() ? "" : ":" + options);
  }

  private static Row renamed(Row row, Map<String, HeapInfo> byIdentity) {
    Configuration c = row.configuration();
    return new Row(
        c.with(
            byIdentity.getOrDefault(c.heap().identity(), c.heap()), c.contender(), c.stackBytes()),
        row.environment(),
        row.status(),
        row.message(),
        row.runs(),
        row.workers(),
        row.chosenOptions(),
        row.costModel(),
        row.pairing(),
        row.search());
  }
}
