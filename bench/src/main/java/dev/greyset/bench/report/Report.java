package dev.greyset.bench.report;

import dev.greyset.bench.cli.AtomicFiles;
import dev.greyset.bench.results.ComparisonsCsv;
import dev.greyset.bench.results.ResultsCsv;
import dev.greyset.bench.results.Row;
import dev.greyset.bench.results.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Writes the files that are made from results. */
public final class Report {
  /** The page's name within an output directory. */
  public static final String PAGE = "report.html";

  /** The spreadsheet's name within an output directory. */
  public static final String CSV = "results.csv";

  /** The name of the spreadsheet of ratios. */
  public static final String COMPARISONS = "comparisons.csv";

  /** The name of the chart of least memory against workers. */
  public static final String LEAST_MEMORY = "least-memory.svg";

  private Report() {}

  /**
   * Writes {@link #CSV}, {@link #COMPARISONS} and {@link #PAGE}, making the directory if need be,
   * and {@link #LEAST_MEMORY} if a heap was searched with several numbers of workers. Each replaces
   * an older one atomically, and none does until all are on disk.
   *
   * @param notes told of duplicate rows, and of machines that are reported separately
   */
  public static void write(List<Row> rows, Path directory, Consumer<String> notes)
      throws IOException {
    if (rows.isEmpty()) {
      throw new IllegalArgumentException("there are no results to report");
    }
    List<String> remarks = new ArrayList<>();
    List<Study> studies = Study.of(rows, remarks::add);
    remarks.forEach(notes);
    List<Study> named = HeapNames.unify(studies);
    Map<String, String> files = new LinkedHashMap<>();
    files.put(CSV, ResultsCsv.format(studies));
    files.put(COMPARISONS, ComparisonsCsv.format(studies));
    files.put(PAGE, Page.render(named, remarks));
    Optional<Slice> searches =
        Subject.of(named).stream()
            .flatMap(subject -> subject.search().stream())
            .filter(slice -> slice.varies(Factor.WORKERS))
            .findFirst();
    if (searches.isPresent()) {
      String caption =
          searches.get().describe(Set.of(Factor.HEAP, Factor.LEVEL, Factor.LOOP)::contains);
      files.put(
          LEAST_MEMORY, new Svg().draw(new Plotter(rows).leastMemory(searches.get()), caption));
    }
    AtomicFiles.replace(directory, files);
    if (searches.isEmpty()) {
      Files.deleteIfExists(directory.resolve(LEAST_MEMORY)); // It would be of other results.
    }
  }
}
