package dev.greyset.bench.commands;

import dev.greyset.bench.cli.Console;
import dev.greyset.bench.cli.ExitStatus;
import dev.greyset.bench.report.Report;
import dev.greyset.bench.report.ResultsTable;
import dev.greyset.bench.results.ResultsFile;
import dev.greyset.bench.results.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code greyset report}. */
@Command(
    name = "report",
    description =
        "Merges result files into one results.csv, comparisons.csv and report.html,"
            + " and prints the table.",
    footer = "  greyset report job-*/results.jsonl --out merged")
public final class ReportCommand implements Callable<Integer> {
  @Mixin final Console console = new Console();

  @Parameters(
      paramLabel = "RESULTS",
      arity = "1..*",
      description = "A results.jsonl, or a directory that holds one.")
  List<Path> inputs = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where to write (default: the current directory).")
  Path out = Path.of("");

  @Override
  public Integer call() throws IOException {
    List<Row> rows = new ArrayList<>();
    for (Path input : inputs) {
      Path file = Files.isDirectory(input) ? input.resolve(ResultsFile.NAME) : input;
      if (!rows.addAll(ResultsFile.read(file, this::warn))) {
        String problem = file + ": holds no results";
        if (inputs.size() == 1) {
          throw new IOException(problem);
        }
        warn(problem);
      }
    }
    Report.write(rows, out, console::note);
    console.out().print(ResultsTable.format(rows));
    console.out().flush();
    console.note(
        "wrote %s, %s and %s".formatted(out.resolve(Report.PAGE), Report.CSV, Report.COMPARISONS));
    return ExitStatus.DONE;
  }

  private void warn(String problem) {
    console.note("warning: " + problem);
  }
}
