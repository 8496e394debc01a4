package dev.greyset.bench.measure;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.greyset.bench.results.Configuration;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Busy threads that take processors away from the workers. They live in a process of their own,
 * where they cannot hold up the measured JVM's safepoints, and run only when told to.
 */
public final class CompetingLoad implements AutoCloseable {
  public static final int MOST_THREADS = 8192;

  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final List<String> FLAGS = List.of("-Xmx64m", "-XX:+UseSerialGC");

  /** What is done under load. */
  @FunctionalInterface
  public interface Action<T> {
    T get() throws IOException;
  }

  private enum Phase {
    ASLEEP,
    WAKING,
    BUSY
  }

  /** In the load's process. Volatile: forbids a competitor from spinning on a stale copy. */
  private static volatile Phase phase = Phase.ASLEEP;

  private final @Nullable ChildProcess process;

  /** With no threads there is no process, and {@link #during} adds nothing. */
  public CompetingLoad(int threads) throws IOException {
    process =
        threads == 0 ? null : ChildJvm.start(CompetingLoad.class, FLAGS, List.of("" + threads));
  }

  /** The load that a configuration asks for. A simulation needs none. */
  static CompetingLoad of(Configuration c) throws IOException {
    int processors = Runtime.getRuntime().availableProcessors();
    return new CompetingLoad(
        c.simulated() ? 0 : threadsFor(c.multiprogramming(), c.threads(), processors));
  }

  /**
   * The competitors that make {@code level} times as many runnable threads as there are workers, or
   * as there are processors if that is more: a competitor on a spare processor would be no rival.
   */
  static int threadsFor(int level, int workers, int processors) {
    return level == 1 ? 0 : level * Math.max(workers, processors) - workers;
  }

  /** Runs the action with every competitor runnable from before its start until after its end. */
  public <T> T during(Action<T> action) throws IOException {
    enter(Phase.BUSY);
    T result = action.get();
    enter(Phase.ASLEEP);
    return result;
  }

  private void enter(Phase next) throws IOException {
    if (process != null) {
      process.send(next.name());
      if (!process.nextLine(PATIENCE).equals(Optional.of(next.name()))) {
        throw new IOException(
            "the competing load failed: " + process.await(Duration.ZERO).reason());
      }
    }
  }

  @Override
  public void close() {
    if (process != null) {
      process.close();
    }
  }

  /** The load's process: reads phases, and echoes each once it is in force. */
  public static void main(String[] args) throws IOException {
    List<Thread> competitors = new ArrayList<>();
    for (int i = Integer.parseInt(args[0]); i > 0; i--) {
      Thread competitor = new Thread(CompetingLoad::compete, "greyset-load");
      competitor.setDaemon(true);
      competitor.start();
      competitors.add(competitor);
    }
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line; (line = in.readLine()) != null; ) {
      Phase next = Phase.valueOf(line);
      if (next == Phase.BUSY) {
        phase = Phase.WAKING; // The first to wake must not starve the thread that wakes the rest.
        competitors.forEach(LockSupport::unpark);
      }
      phase = next;
      System.out.println(line);
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // Yielding is only a courtesy while the load starts.
  private static void compete() {
    while (true) {
      Phase now = phase;
      if (now == Phase.ASLEEP) {
        LockSupport.park();
      } else if (now == Phase.WAKING) {
        Thread.yield();
      }
    }
  }
}
