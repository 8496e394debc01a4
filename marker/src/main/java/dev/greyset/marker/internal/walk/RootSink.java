package dev.greyset.marker.internal.walk;

import dev.greyset.marker.Roots;
import dev.greyset.marker.Tracing;
import dev.greyset.marker.internal.grey.RootQueue;
import org.jspecify.annotations.Nullable;

/** Takes the roots of one task, or of one enumeration, to the root queue. */
public final class RootSink implements Tracing {
  private final Callbacks callbacks;
  private final int worker;
  private final RootQueue.Writer writer;

  /** Plain: no thread but the one that wrote itself here can find itself here. */
  private @Nullable Thread thread = Thread.currentThread();

  private RootSink(Callbacks callbacks, int worker, RootQueue queue) {
    this.callbacks = callbacks;
    this.worker = worker;
    this.writer = queue.newWriter();
  }

  /** Enumerates roots on the calling thread or, if they are tasks and may wait, queues them. */
  public static void add(Roots roots, boolean mayWait, Callbacks callbacks, RootQueue queue) {
    if (!(roots instanceof RootTasks parallel)) {
      Roots.Task all =
          tracing -> roots.forEach(callbacks.moving() == null ? tracing::trace : RootSink::refuse);
      run(all, 0, callbacks, queue);
      return;
    }
    for (Roots.Task task : parallel.tasks()) {
      if (mayWait) {
        queue.addTask(worker -> run(task, worker, callbacks, queue));
      } else {
        run(task, 0, callbacks, queue);
      }
    }
  }

  private static void refuse(long root) {
    throw new IllegalArgumentException(
        "root 0x%x could not be written back: give a MovingModel's roots as Roots.inParallel"
            .formatted(root));
  }

  private static void run(Roots.Task task, int worker, Callbacks callbacks, RootQueue queue) {
    RootSink sink = new RootSink(callbacks, worker, queue);
    try {
      task.run(sink);
    } finally {
      sink.thread = null;
    }
    sink.writer.flush();
  }

  @Override
  public int worker() {
    return worker;
  }

  @Override
  public long trace(long root) {
    if (!Thread.currentThread().equals(thread)) {
      throw new IllegalStateException(
          "roots must be given on the calling thread, within forEach or the task's run");
    }
    Callbacks.Check check = callbacks.check();
    if (check != null) {
      check.checkRoot(root);
    }
    long moved = callbacks.space().contains(root) ? callbacks.forward(worker, root) : root;
    if (callbacks.space().contains(moved)) {
      writer.add(moved - callbacks.space().start());
    }
    return moved;
  }
}
