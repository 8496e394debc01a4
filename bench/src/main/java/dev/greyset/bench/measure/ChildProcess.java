package dev.greyset.bench.measure;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A process that is spoken to in lines. It ends, with its own children, when it is closed. */
public final class ChildProcess implements AutoCloseable {
  /** The statuses after SIGHUP, SIGINT and SIGTERM. */
  private static final List<Integer> STOP_STATUSES = List.of(129, 130, 143);

  /** The status after SIGKILL, which leaves a process no last words. */
  private static final int KILLED = 137;

  private static final int MOST_ERROR_LINES = 200;
  private static final Duration DRAIN_TIME = Duration.ofSeconds(10);

  private final Process process;
  private final BlockingQueue<Optional<String>> out = new LinkedBlockingQueue<>();
  private final BlockingQueue<Optional<String>> err = new LinkedBlockingQueue<>(MOST_ERROR_LINES);
  private final List<Thread> readers;

  /**
   * How a child ended.
   *
   * @param out the lines of standard output that {@link #nextLine} has not taken
   * @param err the first lines of standard error
   */
  public record Exit(int status, boolean timedOut, List<String> out, List<String> err) {
    public boolean succeeded() {
      return status == 0 && !timedOut;
    }

    /** Whether the user stopped it, as Ctrl-C does, so that its end says nothing about its work. */
    public boolean interrupted() {
      return !timedOut && status != 0 && (STOP_STATUSES.contains(status) || isShuttingDown());
    }

    /** One line on why it did not succeed. */
    public String reason() {
      if (timedOut) {
        return "timed out";
      }
      // A JVM that crashes or cannot start says so on standard output.
      return lines()
          .filter(line -> status != KILLED && !line.isEmpty())
          .findFirst()
          .orElse("the process ended with status " + status);
    }

    private Stream<String> lines() {
      return Stream.concat(err.stream(), out.stream())
          .map(line -> line.replaceFirst("^#", "").strip());
    }
  }

  public ChildProcess(ProcessBuilder builder) throws IOException {
    process = builder.start();
    readers = List.of(read(process.getInputStream(), out), read(process.getErrorStream(), err));
    // A process that the child leaves behind can keep the pipe from ever ending.
    Executor later = CompletableFuture.delayedExecutor(DRAIN_TIME.toSeconds(), TimeUnit.SECONDS);
    var unused = process.onExit().thenRunAsync(() -> out.add(Optional.empty()), later);
  }

  /** Runs a compiler or the like to its end. If it fails, throws its first line about an error. */
  public static void runTool(List<String> command, Path directory, Duration timeout)
      throws IOException {
    try (ChildProcess tool =
        new ChildProcess(new ProcessBuilder(command).directory(directory.toFile()))) {
      tool.endInput();
      Exit exit = tool.await(timeout);
      if (!exit.succeeded()) {
        throw new IOException(
            exit.lines()
                .filter(line -> !exit.timedOut && line.matches("(?i).*(error|cannot).*"))
                .findFirst()
                .orElse(command.get(0) + ": " + exit.reason()));
      }
    }
  }

  /** Writes a line to the child's standard input. */
  public void send(String line) throws IOException {
    process.getOutputStream().write((line + "\n").getBytes(UTF_8));
    process.getOutputStream().flush();
  }

  /** Closes the child's standard input. */
  void endInput() {
    try {
      process.getOutputStream().close();
    } catch (IOException ignored) {
      // The child has ended already.
    }
  }

  ProcessHandle handle() {
    return process.toHandle();
  }

  /** The next line of standard output, or nothing if the output ends or the time runs out. */
  public Optional<String> nextLine(Duration timeout) throws IOException {
    try {
      Optional<String> line = out.poll(timeout.toMillis(), TimeUnit.MILLISECONDS);
      if (line != null && line.isEmpty()) {
        out.add(line); // The end stays in the queue for the next caller.
      }
      return Objects.requireNonNullElse(line, Optional.empty());
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  /** Waits for the child's end, and kills it if that takes longer than {@code timeout}. */
  public Exit await(Duration timeout) throws IOException {
    try {
      boolean timedOut = !process.waitFor(timeout.toMillis(), TimeUnit.MILLISECONDS);
      kill();
      for (Thread reader : readers) {
        reader.join(DRAIN_TIME.toMillis());
      }
      return new Exit(process.exitValue(), timedOut, lines(out), lines(err));
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  /** Kills the child and its own children, if they still run. */
  @Override
  public void close() {
    kill();
    process.destroyForcibly(); // Closes the pipes.
  }

  private void kill() {
    if (process.isAlive()) {
      List<ProcessHandle> descendants = process.descendants().toList();
      process.toHandle().destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
    }
    process.onExit().join();
  }

  private static boolean isShuttingDown() {
    try {
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
      return false;
    } catch (IllegalStateException shuttingDown) {
      return true;
    }
  }

  private static List<String> lines(BlockingQueue<Optional<String>> queue) {
    return queue.stream().flatMap(Optional::stream).toList();
  }

  static InterruptedIOException interrupted() {
    Thread.currentThread().interrupt();
    return new InterruptedIOException("interrupted while waiting for a child process");
  }

  /** Drains a pipe, so that the child never blocks on it. An empty element marks the end. */
  private static Thread read(InputStream pipe, BlockingQueue<Optional<String>> queue) {
    Thread reader =
        new Thread(
            () -> {
              try (BufferedReader lines = new BufferedReader(new InputStreamReader(pipe, UTF_8))) {
                for (String line; (line = lines.readLine()) != null; ) {
                  queue.offer(Optional.of(line));
                }
              } catch (IOException ignored) {
                // Killing the child closes the pipe under the reader.
              }
              queue.offer(Optional.empty());
            },
            "greyset-child-output");
    reader.setDaemon(true);
    reader.start();
    return reader;
  }
}
