package dev.greyset.heapsim.formats.hprof;

import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapFiles;
import dev.greyset.heapsim.LoadOptions;
import java.io.IOException;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;

/** A JVM to dump. It prints a line when it is ready, and ends with its standard input. */
final class DumpedProgram {
  static final int THREADS = 20;

  /** Each is held only by a parked thread's stack, which is virtual where the JDK has those. */
  static final class OnAStack {}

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
      if (Runtime.version().feature() >= 21) {
        Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, holder);
      } else {
        new Thread(holder).start();
      }
    }
    started.await();
    System.out.println("ready");
    System.in.readAllBytes();
    System.exit(0);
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
