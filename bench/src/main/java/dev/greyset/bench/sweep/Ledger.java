package dev.greyset.bench.sweep;

import dev.greyset.bench.results.Configuration;
import dev.greyset.bench.results.Environment;
import dev.greyset.bench.results.ResultsFile;
import dev.greyset.bench.results.Row;
import dev.greyset.bench.results.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The results in a sweep's directory: finished rows in results.jsonl, and beside it the launches of
 * rows that are not finished, so that an interruption loses one launch at most. Nothing is created
 * before there is something to write.
 */
final class Ledger {
  private static final String UNFINISHED = "unfinished.jsonl";

  private final Path directory;
  private final Environment here = Environment.current();
  private final Map<Configuration.Key, Row> finished = new HashMap<>();
  private final List<Row> launches;

  /** Reads what an earlier sweep left. Rows from another machine or cost model are of no use. */
  Ledger(Path directory, Consumer<String> warnings) throws IOException {
    this.directory = directory;
    checkWritable(directory);
    for (Study study : Study.of(usable(file(), warnings), note -> {})) {
      study.rows().forEach(row -> finished.put(row.key(), row));
    }
    launches = usable(directory.resolve(UNFINISHED), warnings);
  }

  private static void checkWritable(Path directory) throws IOException {
    Path existing = directory.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw new IOException("cannot write results: " + existing + " is not a writable directory");
    }
  }

  private List<Row> usable(Path file, Consumer<String> warnings) throws IOException {
    List<Row> rows =
        new ArrayList<>(Files.exists(file) ? ResultsFile.read(file, warnings) : List.of());
    rows.removeIf(
        row ->
            row.configuration().simulated()
                ? row.costModel() != Row.COST_MODEL
                : !row.environment().platform().equals(here.platform()));
    return rows;
  }

  Path directory() {
    return directory;
  }

  Path file() {
    return directory.resolve(ResultsFile.NAME);
  }

  Optional<Row> find(Configuration.Key key) {
    return Optional.ofNullable(finished.get(key));
  }

  void add(Row row) throws IOException {
    Files.createDirectories(directory);
    ResultsFile.append(file(), row);
    finished.put(row.key(), row);
  }

  /** The launches that an interrupted sweep made for a task, as one row. */
  Optional<Row> begun(Task task) {
    return launches.stream()
        .filter(row -> row.key().equals(task.configuration().key()) && task.isAnsweredBy(row))
        .filter(row -> !Task.lostPartner(row))
        .reduce(Row::and);
  }

  void addLaunch(Row row) throws IOException {
    Files.createDirectories(directory);
    ResultsFile.append(directory.resolve(UNFINISHED), row);
  }

  /** Deletes the file of launches, unless another sweep's are in it and still unfinished. */
  void tidy() throws IOException {
    Path file = directory.resolve(UNFINISHED);
    if (Files.exists(file) && Files.exists(file())) {
      Set<Configuration.Key> done = new HashSet<>();
      ResultsFile.read(file(), warning -> {}).forEach(row -> done.add(row.key()));
      if (ResultsFile.read(file, warning -> {}).stream().map(Row::key).allMatch(done::contains)) {
        Files.deleteIfExists(file);
      }
    }
  }
}
