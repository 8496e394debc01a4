package dev.greyset.bench.cli;

import dev.greyset.heapsim.LoadOptions;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Says how far a load has come, every few seconds. A quick load says nothing. */
final class LoadProgress implements LoadOptions.Progress {
  private static final long INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(3);

  private final String file;
  private final Consumer<String> notes;
  private long last = System.nanoTime();

  LoadProgress(String file, Consumer<String> notes) {
    this.file = file;
    this.notes = notes;
  }

  @Override
  public void update(long bytesRead, long fileBytes) {
    long now = System.nanoTime();
    if (now - last >= INTERVAL_NANOS) {
      last = now;
      String whole =
          fileBytes > 0
              ? " of " + Format.bytes(fileBytes) + " (" + 100 * bytesRead / fileBytes + "%)"
              : "";
      notes.accept("loading " + file + ": " + Format.bytes(bytesRead) + whole);
    }
  }
}
