/** Work-stealing deques in native memory. */
module dev.greyset.deques {
  requires chronicle.core;
  requires jdk.unsupported;
  // Not transitive, here or above: a modular program would then need it in order to compile.
  requires static org.jspecify;

  exports dev.greyset.deques;
  exports dev.greyset.deques.internal to
      dev.greyset.marker,
      dev.greyset.heapsim;
  exports dev.greyset.deques.internal.memory to
      dev.greyset.marker,
      dev.greyset.heapsim;

  uses dev.greyset.deques.DequeKind;
}
