package dev.greyset.bench.measure;

import dev.greyset.bench.results.Environment;
import dev.greyset.bench.results.Row;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Runs trials that are not timed, as many at once as there are processors and memory for. */
public final class SideBySide {
  /** Takes each result, on the calling thread. */
  @FunctionalInterface
  public interface Results {
    void accept(Row row) throws IOException;
  }

  private SideBySide() {}

  /**
   * The results come in the order of the trials.
   *
   * @param memory for all the JVMs together; with 0, they run one at a time
   */
  public static void run(List<Trial> trials, long memory, Duration timeout, Results results)
      throws IOException {
    Environment here = Environment.current();
    long largest = trials.stream().mapToLong(trial -> trial.image().jvmBytes()).max().orElse(1);
    ExecutorService threads =
        Executors.newFixedThreadPool(
            (int) Math.max(1, Math.min(here.processors(), memory / largest)));
    try {
      List<Future<List<Row>>> rows =
          trials.stream()
              .map(
                  trial ->
                      threads.submit(
                          () -> Trial.launch(List.of(trial), here, timeout, untimed -> {})))
              .toList();
      for (Future<List<Row>> row : rows) {
        results.accept(row.get().get(0));
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException problem) {
        throw problem;
      }
      throw new IllegalStateException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } finally {
      threads.shutdownNow(); // An interrupted launch kills its JVM.
    }
  }
}
