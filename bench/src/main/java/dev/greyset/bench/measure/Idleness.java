package dev.greyset.bench.measure;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.stream.Stream;

/**
 * Waits for a process's background work, such as compiling or a collector's clean-up, to end. It
 * asks Linux which threads want a processor, since one that is starved uses no time and would pass
 * for idle on any clock. On other systems every process counts as idle.
 */
public final class Idleness {
  /** One look can miss work that is passing from one thread to another. */
  private static final int LOOKS = 2;

  private Idleness() {}

  /** Returns whether every thread, other than the caller, fell asleep within the limit. */
  public static boolean await(ProcessHandle process, Duration limit) throws InterruptedIOException {
    int caller = process.equals(ProcessHandle.current()) ? 1 : 0;
    File threads = new File("/proc/" + process.pid() + "/task");
    long start = System.nanoTime();
    int idleLooks = 0;
    while (true) {
      idleLooks = runnable(threads) > caller ? 0 : idleLooks + 1;
      if (idleLooks == LOOKS) {
        return true;
      } else if (idleLooks == 0 && System.nanoTime() - start > limit.toNanos()) {
        return false;
      }
      try {
        Thread.sleep(idleLooks == 0 ? 5 : 1);
      } catch (InterruptedException e) {
        throw ChildProcess.interrupted();
      }
    }
  }

  private static long runnable(File threads) {
    return Stream.ofNullable(threads.listFiles())
        .flatMap(Stream::of)
        .filter(Idleness::isRunnable)
        .count();
  }

  private static boolean isRunnable(File thread) {
    try {
      // The state follows the thread's name, which is in parentheses and may hold any byte.
      String stat = Files.readString(thread.toPath().resolve("stat"), ISO_8859_1);
      return stat.startsWith(") R", stat.lastIndexOf(')'));
    } catch (IOException ended) {
      return false;
    }
  }
}
