package dev.greyset.bench.benchmarks.peers;

import dev.greyset.bench.cli.Format;
import dev.greyset.bench.measure.ChildProcess;
import dev.greyset.bench.measure.Turns;
import java.io.IOException;

/** Something that is timed on a heap, in a process of its own that takes {@link Turns}. */
interface Contender {
  /** What a JVM takes for itself. */
  long JVM_BYTES = 256 << 20;

  enum Role {
    PEER,
    FLOOR,
    GREYSET
  }

  String name();

  Role role();

  int threads();

  /** A generous guess at its process's memory. */
  long bytes(Course course);

  /** Throws, with a one-line reason, if it cannot take this heap. */
  ChildProcess start(Course course) throws IOException;

  /** Reads what a process that finished has printed, and throws if that does not pass its check. */
  default Timing read(Turns.Transcript said, Course course) throws IOException {
    return Timing.parse(said, course);
  }

  /** Tells it from itself on another number of threads. */
  default String title() {
    return name() + ", " + Format.count(threads(), "thread");
  }
}
