package dev.greyset.marker.internal.crew;

/** What a {@link Track} shows a worker to be doing. */
public enum Activity {
  SCANNING("scanning"),
  STEALING("stealing"),
  LOCKED_OUT("waiting for a lock"),
  DESCHEDULED("descheduled"),
  IDLE("idle");

  final String label;

  Activity(String label) {
    this.label = label;
  }
}
