package dev.greyset.bench.measure;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.greyset.bench.cli.ExitStatus;
import dev.greyset.bench.cli.Failures;
import dev.greyset.bench.results.Environment;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * One launch of a comparison: a process for each entrant, all alive at once, which run one at a
 * time in an order that is shuffled for each round. The machine's drift then falls on all alike,
 * and the runs of one round can be paired.
 *
 * <p>A process prints the line {@value #DONE} when it is ready, and again after it has carried out
 * each request on its standard input: {@value #RUN}, the timed part; {@value #CHECK}, whatever must
 * follow that; and at the end {@value #FINISH}. It ends when its input does. {@link #serve} is that
 * side for a Java program. No turn begins until the process before is {@link Idleness idle}.
 */
public final class Turns {
  private static final String DONE = "greyset-done";
  private static final String RUN = "run";
  private static final String CHECK = "check";
  private static final String FINISH = "finish";

  /** Rounds of more would put the two runs of a pair far apart in time. */
  private static final int MOST_ALIVE = 24;

  /** The longest wait for a process to fall asleep after its turn, or to end after its last. */
  private static final Duration GRACE = Duration.ofSeconds(3);

  /** Starts a process that speaks the protocol. */
  @FunctionalInterface
  public interface Entrant {
    ChildProcess start() throws IOException;
  }

  /** What a Java process does on each request. It reports by printing lines. */
  public interface Player {
    void run() throws IOException;

    default void check() throws IOException {}

    default void finish() throws IOException {}
  }

  /**
   * What one process printed.
   *
   * @param turns the lines of each round, warm-up included, up to any failure
   * @param failure how it ended, if that was before it had finished
   * @param restless whether it ever stayed busy after its turn, and so may have slowed another
   */
  public record Transcript(
      List<String> opening,
      List<List<String>> turns,
      List<String> closing,
      ChildProcess.@Nullable Exit failure,
      boolean restless) {}

  private final CompetingLoad load;
  private final Duration timeout;
  private final Random random = new Random();

  /**
   * Sets the conditions of launches.
   *
   * @param load is busy during each run and each finish
   * @param timeout the longest that one process may keep the others waiting, in all
   */
  public Turns(CompetingLoad load, Duration timeout) {
    this.load = load;
    this.timeout = timeout;
  }

  /** Returns a transcript for each entrant, in order. One that fails does not stop the others. */
  public List<Transcript> launch(List<Entrant> entrants, int rounds) throws IOException {
    List<Seat> seats = entrants.stream().map(Seat::new).toList();
    List<Seat> order = new ArrayList<>(seats);
    try {
      Collections.shuffle(order, random); // Those that start first get the pick of the memory.
      int together = Runtime.getRuntime().availableProcessors();
      for (int first = 0; first < order.size(); first += together) {
        List<Seat> batch = order.subList(first, Math.min(first + together, order.size()));
        each(batch, Seat::start);
        each(batch, seat -> seat.opening = seat.listen());
      }
      each(order, Seat::rest);
      for (int round = 0; round < rounds; round++) {
        Collections.shuffle(order, random);
        each(order, Seat::takeTurn);
      }
      each(order, Seat::finish);
      // A process that ends by itself runs its exit hooks, such as a profiler's.
      each(order, seat -> seat.process().endInput());
      each(order, seat -> seat.process().await(GRACE));
      return seats.stream().map(Seat::transcript).toList();
    } finally {
      seats.forEach(Seat::close);
    }
  }

  private interface Step {
    void take(Seat seat) throws IOException;
  }

  /** Leaves out the seats that have failed. */
  private static void each(List<Seat> seats, Step step) throws IOException {
    for (Seat seat : seats) {
      if (seat.failure == null) {
        step.take(seat);
      }
    }
  }

  /**
   * Splits items into runs whose processes fit in memory together. A process that several items
   * need, such as the baseline's, is in each of their groups. An item that is too large even by
   * itself gets a group of its own.
   */
  public static <T, P> List<List<T>> groups(
      List<T> items, Function<T, List<P>> processes, ToLongFunction<P> bytes, long memory) {
    List<List<T>> groups = new ArrayList<>();
    Set<P> alive = new HashSet<>();
    for (T item : items) {
      alive.addAll(processes.apply(item));
      if (groups.isEmpty()
          || alive.size() > MOST_ALIVE
          || alive.stream().mapToLong(bytes).sum() > memory) {
        groups.add(new ArrayList<>());
        alive = new HashSet<>(processes.apply(item));
      }
      groups.get(groups.size() - 1).add(item);
    }
    return groups;
  }

  /** The memory that a group's processes may take: most of what is available now. */
  public static long usableMemory() {
    return Environment.current().availableBytes() / 5 * 4;
  }

  /** In a child JVM that is ready: carries out requests until the parent has no more. */
  public static void serve(Player player) throws IOException {
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    while (true) {
      System.out.print("\n" + DONE + "\n"); // A plug-in may have left a line unfinished.
      System.out.flush();
      switch (Objects.requireNonNullElse(requests.readLine(), "")) {
        case RUN -> player.run();
        case CHECK -> player.check();
        case FINISH -> player.finish();
        default -> {
          return;
        }
      }
    }
  }

  /** One entrant's process, and what it has said so far. */
  private final class Seat {
    final Entrant entrant;
    final List<List<String>> turns = new ArrayList<>();
    List<String> opening = List.of();
    List<String> closing = List.of();
    @Nullable ChildProcess process;
    ChildProcess.@Nullable Exit failure;
    boolean restless;
    Duration patience = timeout;

    Seat(Entrant entrant) {
      this.entrant = entrant;
    }

    ChildProcess process() {
      return Objects.requireNonNull(process);
    }

    void start() throws InterruptedIOException {
      try {
        process = entrant.start();
      } catch (InterruptedIOException e) {
        throw e;
      } catch (IOException e) {
        failure =
            new ChildProcess.Exit(
                ExitStatus.FAILED, false, List.of(), List.of(Failures.oneLine(e)));
      }
    }

    void takeTurn() throws IOException {
      List<String> lines = new ArrayList<>(load.during(() -> ask(RUN)));
      lines.addAll(ask(CHECK));
      turns.add(lines);
      rest();
    }

    void finish() throws IOException {
      closing = load.during(() -> ask(FINISH));
      rest();
    }

    void rest() throws InterruptedIOException {
      restless |= failure == null && !Idleness.await(process().handle(), GRACE);
    }

    List<String> ask(String request) throws IOException {
      if (failure != null) {
        return List.of();
      }
      try {
        process().send(request);
      } catch (IOException ignored) {
        // The process has ended, and listening finds out why.
      }
      return listen();
    }

    /** The lines up to the next {@link #DONE}. */
    List<String> listen() throws IOException {
      long deadline = System.nanoTime() + patience.toNanos();
      List<String> lines = new ArrayList<>();
      while (!patience.isNegative()) { // A process can hang without falling silent.
        Optional<String> line = process().nextLine(patience);
        patience = Duration.ofNanos(deadline - System.nanoTime());
        if (line.isEmpty()) {
          break;
        } else if (line.get().equals(DONE)) {
          return lines;
        }
        lines.add(line.get());
      }
      ChildProcess.Exit exit = process().await(patience);
      if (exit.interrupted()) {
        throw new InterruptedIOException("interrupted");
      }
      lines.addAll(exit.out());
      failure = new ChildProcess.Exit(exit.status(), exit.timedOut(), lines, exit.err());
      return lines;
    }

    Transcript transcript() {
      return new Transcript(opening, turns, closing, failure, restless);
    }

    void close() {
      if (process != null) {
        process.close();
      }
    }
  }
}
