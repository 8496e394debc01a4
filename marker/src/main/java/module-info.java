/** Parallel marking of any object graph. */
module dev.greyset.marker {
  requires transitive dev.greyset.deques;
  requires jdk.jfr;
  requires static org.jspecify;

  exports dev.greyset.marker;

  uses dev.greyset.marker.OverflowPolicy;
  uses dev.greyset.marker.StealPolicy;
}
