package dev.greyset.heapsim.formats.hprof;

import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapFiles;
import dev.greyset.heapsim.LoadOptions;
import java.io.IOException;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;

/** A JVM to dump. It prints a line when it is ready, and ends with its standard input. */
final class DumpedProgram {
  static final int THREADS = 20;

  /** Each is held only by a parked thread's stack, which is virtual where the JDK has those. */
  static final class OnAStack {}

  private static final Map<Integer, Object> BALLAST = new HashMap<>();

  private DumpedProgram() {}

  public static void main(String[] args) throws Exception {
    CountDownLatch started = new CountDownLatch(THREADS);
    Runnable holder =
        () -> {
          OnAStack held = new OnAStack();
          started.countDown();
          try {
            while (!Thread.interrupted()) {
              LockSupport.park(new WeakReference<>(held));
            }
          } finally {
            Reference.reachabilityFence(held);
          }
        };
    for (int i = 0; i < THREADS; i++) {
      start(holder);
    }
    if (Boolean.getBoolean("ballast")) {
      addBallast();
    }
    started.await();
    System.out.println("ready");
    System.in.readAllBytes();
    System.exit(0);
  }

  private static void start(Runnable task) throws ReflectiveOperationException {
    if (Runtime.version().feature() >= 21) {
      Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, task);
    } else {
      new Thread(task).start();
    }
  }

  /** Some ten megabytes of mixed objects with garbage between them, and threads of many depths. */
  private static void addBallast() throws ReflectiveOperationException, InterruptedException {
    Random random = new Random(1);
    for (int i = 0; i < 120_000; i++) {
      int length = random.nextInt(20);
      BALLAST.put(
          random.nextInt(120_000),
          switch (i % 4) {
            case 0 -> "x".repeat(length);
            case 1 -> new long[length];
            case 2 -> new Object[length];
            default -> new WeakReference<>(BALLAST);
          });
    }
    CountDownLatch parked = new CountDownLatch(300);
    for (int i = 0; i < 300; i++) {
      int depth = i;
      start(() -> parkAt(depth, parked));
    }
    parked.await();
  }

  private static void parkAt(int depth, CountDownLatch parked) {
    if (depth > 0) {
      parkAt(depth - 1, parked);
      return;
    }
    parked.countDown();
    while (!Thread.interrupted()) {
      LockSupport.park();
    }
  }

  /** A JVM that loads its standard input and prints the counts. */
  static final class Loader {
    private Loader() {}

    public static void main(String[] args) throws IOException {
      try (Heap heap = HeapFiles.load(Path.of("/dev/stdin"), LoadOptions.defaults())) {
        System.out.println(heap.objectCount() + " " + heap.referenceCount());
      }
    }
  }
}
