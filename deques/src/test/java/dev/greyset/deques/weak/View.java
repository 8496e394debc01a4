package dev.greyset.deques.weak;

/** How many of each thread's accesses happen before some point: a vector clock. */
final class View {
  private final int[] steps = new int[Machine.THREADS];

  /** The volatile stores up to this one in their order precede the next volatile access. */
  private int rank;

  int rank() {
    return rank;
  }

  void reachRank(int least) {
    rank = Math.max(rank, least);
  }

  int of(int thread) {
    return steps[thread];
  }

  void advance(int thread) {
    steps[thread]++;
  }

  View include(View other) {
    for (int thread = 0; thread < steps.length; thread++) {
      steps[thread] = Math.max(steps[thread], other.steps[thread]);
    }
    reachRank(other.rank);
    return this;
  }

  View copy() {
    return new View().include(this);
  }
}
