package dev.greyset.bench.measure;

import dev.greyset.bench.cli.ExitStatus;
import dev.greyset.bench.cli.Failures;
import dev.greyset.bench.cli.Table;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;

/**
 * The entry point of a {@link ChildJvm}: runs another main class for as long as the parent lives.
 */
final class ChildMain {
  private static final long WATCH_NANOS = 500_000_000;

  private ChildMain() {}

  /** Takes the parent's process id, the main class, and its arguments. */
  public static void main(String[] args) throws ReflectiveOperationException {
    long parent = Long.parseLong(args[0]);
    Thread watch = new Thread(() -> haltWhenOrphaned(parent), "greyset-parent-watch");
    watch.setDaemon(true);
    watch.start();
    try {
      Method main = Class.forName(args[1]).getMethod("main", String[].class);
      main.setAccessible(true);
      main.invoke(null, (Object) Arrays.copyOfRange(args, 2, args.length));
    } catch (InvocationTargetException e) {
      Throwable problem = Objects.requireNonNullElse(e.getCause(), e);
      if (!Failures.isBadInput(problem)) {
        System.err.println(Table.printable(problem.toString()));
        problem.printStackTrace(System.err);
        System.exit(ExitStatus.FAILED);
      }
      System.err.println(Failures.oneLine(problem));
      System.exit(ExitStatus.BAD_INPUT);
    }
  }

  /** Polls, since a thread blocked on a pipe from the parent would delay every exit by 0.3 s. */
  private static void haltWhenOrphaned(long parent) {
    while (ProcessHandle.current().parent().filter(now -> now.pid() == parent).isPresent()) {
      LockSupport.parkNanos(WATCH_NANOS);
    }
    Runtime.getRuntime().halt(ExitStatus.FAILED);
  }
}
