package dev.greyset.bench.cli;

import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** A command's two streams, as a picocli mixin: results, and everything else. */
@Command(sortOptions = false, abbreviateSynopsis = true, footerHeading = "%nExample:%n")
public final class Console {
  @SuppressWarnings("NullAway.Init") // set by picocli
  @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
  private CommandSpec spec;

  public PrintWriter out() {
    return spec.commandLine().getOut();
  }

  public PrintWriter err() {
    return spec.commandLine().getErr();
  }

  /** Prints one line of progress or warning. */
  public void note(String line) {
    err().println(Table.printable(line));
    err().flush();
  }
}
