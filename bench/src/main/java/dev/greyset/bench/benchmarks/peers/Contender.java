package dev.greyset.bench.benchmarks.peers;

import java.io.IOException;
import java.util.Optional;

/** Something that is timed on a heap, in a process of its own. */
interface Contender {
  enum Role {
    PEER,
    FLOOR,
    GREYSET
  }

  String name();

  Role role();

  int threads();

  /** Itself on one thread, if each of its runs is paired with a run of that. */
  default Optional<Contender> alone() {
    return Optional.empty();
  }

  /** Throws, with a one-line reason, if the process fails or its result does not pass its check. */
  Timing time(Course trial) throws IOException;
}
