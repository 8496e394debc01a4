package dev.greyset.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.greyset.bench.results.ResultsFile;
import dev.greyset.bench.results.Row;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** One use of the command, and what came of it. */
public record Invocation(int status, String out, String err) {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  /** Runs in this JVM. {@code line} is split at spaces; each of {@code more} is one argument. */
  public static Invocation of(String line, Object... more) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] arguments = arguments(line, more).toArray(String[]::new);
    int status = Main.run(new PrintWriter(out), new PrintWriter(err), arguments);
    return new Invocation(status, out.toString(), err.toString());
  }

  /** Runs in a new JVM, whose class path also has {@code directory}. */
  static Invocation forked(Path directory, String line, Object... more) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(JAVA);
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-Xmx64m", "-cp"));
    command.add(System.getProperty("java.class.path") + File.pathSeparator + directory);
    command.add(Main.class.getName());
    command.addAll(arguments(line, more));
    return run(new ProcessBuilder(command), directory);
  }

  /** Runs any process, with its output in files under {@code scratch}. */
  static Invocation run(ProcessBuilder builder, Path scratch) throws Exception {
    Path out = Files.createTempFile(scratch, "out", ".txt");
    Path err = Files.createTempFile(scratch, "err", ".txt");
    builder.environment().keySet().removeIf(name -> name.matches(".*JAVA.*_OPTIONS"));
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      return new Invocation(process.waitFor(), Files.readString(out), Files.readString(err));
    } finally {
      process.destroyForcibly();
    }
  }

  private static List<String> arguments(String line, Object... more) {
    return Stream.concat(Stream.of(line.split(" ", -1)), Stream.of(more).map(String::valueOf))
        .toList();
  }

  /** What a sweep left in a directory. */
  public static List<Row> rows(Path directory) throws IOException {
    return ResultsFile.read(directory.resolve(ResultsFile.NAME), warning -> {});
  }

  /** The lines of its comparisons.csv. */
  public static List<Map<String, String>> comparisons(Path directory) throws IOException {
    CSVFormat format = CSVFormat.RFC4180.builder().setHeader().get();
    try (Reader in = Files.newBufferedReader(directory.resolve("comparisons.csv"))) {
      return format.parse(in).stream().map(CSVRecord::toMap).toList();
    }
  }

  /** Asserts the exit status. */
  public Invocation exits(int expected) {
    assertThat(status).as(err).isEqualTo(expected);
    return this;
  }

  /** Asserts that standard output is one JSON object, and returns it. */
  public JsonNode json() throws IOException {
    assertThat(out.lines()).hasSize(1);
    return new ObjectMapper().readTree(out);
  }

  /** Asserts status 2, no results, and one line that has this text. */
  public void isRefused(String text) {
    exits(2);
    assertThat(out).isEmpty();
    assertThat(err.lines()).singleElement().asString().startsWith("greyset: ").contains(text);
    assertThat(err).doesNotContain("Exception");
  }
}
