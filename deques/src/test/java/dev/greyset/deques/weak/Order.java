package dev.greyset.deques.weak;

/** The ordering of an access. */
enum Order {
  /** Coherent, and orders nothing else. */
  PLAIN,
  /** For stores. */
  RELEASE,
  /** Acquires or releases, and has a place in the one order of all volatile accesses. */
  VOLATILE
}
