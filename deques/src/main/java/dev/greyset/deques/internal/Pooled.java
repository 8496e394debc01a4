package dev.greyset.deques.internal;

/** A deque group that draws nodes from a pool and can account for every one of them. */
public interface Pooled {
  /**
   * Traces every node that the pool has handed out. No handle may be in use meanwhile.
   *
   * @return how many nodes the deques hold beyond those that an empty deque keeps
   * @throws IllegalStateException if a node is lost, or is in two places
   */
  long auditNodes();

  /**
   * Counts the times that nodes have left the shared pool or returned to it, modulo 2<sup>32</sup>
   * and from any origin. No handle may be in use meanwhile.
   */
  int poolVisits();
}
