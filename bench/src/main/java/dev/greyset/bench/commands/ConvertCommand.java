package dev.greyset.bench.commands;

import dev.greyset.bench.cli.Console;
import dev.greyset.bench.cli.ExitStatus;
import dev.greyset.bench.cli.Format;
import dev.greyset.bench.cli.HeapOptions;
import dev.greyset.bench.cli.Table;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapImage;
import dev.greyset.heapsim.Reachability;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code greyset convert}. */
@Command(
    name = "convert",
    description =
        "Saves a heap as an image, which loads quickly and holds structure only: no names,"
            + " strings or field values.",
    footer = "  greyset convert app.hprof.gz app.heap --weak skip")
public final class ConvertCommand implements Callable<Integer> {
  @Mixin final Console console = new Console();

  @Parameters(index = "0", paramLabel = "HEAP", description = HeapOptions.HELP)
  String name = "";

  @Parameters(index = "1", paramLabel = "OUT", description = "The image to write or replace.")
  Path image = Path.of("");

  @Mixin final HeapOptions heapOptions = new HeapOptions();

  @Override
  public Integer call() throws IOException {
    checkTarget();
    try (Heap heap = heapOptions.open(name, console::note)) {
      heapOptions.explainReach(name, heap, () -> Reachability.of(heap).count(), console::note);
      HeapImage.write(heap, image);
      String counts =
          String.join(
              ", ",
              Format.count(heap.objectCount(), "object"),
              Format.count(heap.referenceCount(), "reference"),
              Format.count(heap.rootCount(), "root"),
              Format.bytes(Files.size(image)));
      console.out().println(Table.printable("wrote " + image + ": " + counts));
    }
    return ExitStatus.DONE;
  }

  /** Finds the likely mistakes before a long load. */
  private void checkTarget() throws IOException {
    Path directory = image.toAbsolutePath().getParent();
    if (directory == null || Files.isDirectory(image)) {
      throw new IOException("cannot write " + image + ": it is a directory");
    }
    if (!Files.isDirectory(directory)) {
      throw new IOException("cannot write " + image + ": no such directory");
    }
    Path source = Path.of(name);
    if (Files.exists(source) && Files.exists(image) && Files.isSameFile(source, image)) {
      throw new IOException("cannot write " + image + ": it is the input, which would be lost");
    }
  }
}
