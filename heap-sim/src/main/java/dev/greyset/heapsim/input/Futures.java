package dev.greyset.heapsim.input;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** Waiting for a load's helper threads. */
public final class Futures {
  private Futures() {}

  /** Throws a helper's {@link Error} as it is, so that a lack of memory is reported as one. */
  public static <T extends @Nullable Object> T join(CompletableFuture<T> future) {
    try {
      return future.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e;
    }
  }
}
