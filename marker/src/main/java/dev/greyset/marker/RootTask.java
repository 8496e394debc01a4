package dev.greyset.marker;

/** A part of the roots, such as one thread's stack: see {@link Roots#inParallel}. */
@FunctionalInterface
public interface RootTask {
  /** Traces each root. A moving collector stores the result back where the root came from. */
  void run(Tracing tracing);
}
