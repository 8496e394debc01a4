package dev.greyset.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.greyset.bench.benchmarks.BenchCommand;
import dev.greyset.bench.cli.ExitStatus;
import dev.greyset.bench.cli.Failures;
import dev.greyset.bench.cli.Version;
import dev.greyset.bench.commands.CompareCommand;
import dev.greyset.bench.commands.ConvertCommand;
import dev.greyset.bench.commands.InspectCommand;
import dev.greyset.bench.commands.LeastMemoryCommand;
import dev.greyset.bench.commands.MarkCommand;
import dev.greyset.bench.commands.ReportCommand;
import dev.greyset.bench.commands.SimulateCommand;
import java.io.PrintWriter;
import java.util.ServiceConfigurationError;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/**
 * The {@code greyset} command. A subcommand returns its exit status, and reports bad usage or input
 * by throwing {@link IllegalArgumentException} or {@code IOException} with a one-line message.
 */
@Command(
    name = "greyset",
    description = "Marks heaps in parallel on work-stealing deques, and compares the deques.",
    subcommands = {
      MarkCommand.class,
      SimulateCommand.class,
      CompareCommand.class,
      LeastMemoryCommand.class,
      ReportCommand.class,
      InspectCommand.class,
      ConvertCommand.class,
      BenchCommand.class
    },
    footerHeading = "%nExample:%n",
    footer = {
      "  greyset mark app.hprof --threads 2 --verify",
      "",
      "Exit status: 0 done; 1 marking incomplete or wrong; 2 bad usage or input."
    })
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main() {}

  public static void main(String[] args) {
    UnsafeWarning.silence();
    // UTF-8 whatever the locale, since JSON must be.
    PrintWriter out = new PrintWriter(System.out, true, UTF_8);
    int status = run(out, new PrintWriter(System.err, true, UTF_8), args);
    if (status == ExitStatus.DONE && System.out.checkError()) {
      System.err.println("greyset: cannot write to standard output");
      status = ExitStatus.BAD_INPUT;
    }
    System.exit(status);
  }

  /** Runs one command in this JVM and returns its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    CommandLine command =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setUsageHelpWidth(100)
            .setUsageHelpLongOptionsMaxWidth(30)
            .setParameterExceptionHandler((problem, arguments) -> badUsage(problem, err))
            .setExecutionExceptionHandler((problem, line, parsed) -> failure(problem, err));
    command.getCommandSpec().versionProvider(Main::versionLines);
    try {
      if (args.length == 0) {
        command.usage(err);
        return ExitStatus.BAD_INPUT;
      }
      return command.execute(args);
    } catch (OutOfMemoryError | ServiceConfigurationError | LinkageError problem) {
      return failure(problem, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static String[] versionLines() {
    return new String[] {"greyset " + Version.NUMBER + " on Java " + Runtime.version()};
  }

  private static int badUsage(ParameterException problem, PrintWriter err) {
    String command = problem.getCommandLine().getCommandSpec().qualifiedName();
    String message = Failures.oneLine(problem).replaceFirst("^Error: ", "");
    err.println("greyset: " + message + " (see '" + command + " --help')");
    return ExitStatus.BAD_INPUT;
  }

  private static int failure(Throwable problem, PrintWriter err) {
    boolean badInput = Failures.isBadInput(problem);
    err.println("greyset: " + Failures.oneLine(problem));
    if (!badInput && !(problem instanceof IllegalStateException)) {
      problem.printStackTrace(err); // A defect here or in a plug-in: its author needs the trace.
    }
    return badInput ? ExitStatus.BAD_INPUT : ExitStatus.FAILED;
  }
}
