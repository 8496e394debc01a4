package dev.greyset.marker.internal.scan;

/** A marking loop, for one worker. */
public interface Tracer {
  /** How many entries to scan between two looks at what the other workers need. */
  int quantum();

  /** Called at each such look, before any {@link #share}. */
  default void polled() {}

  /** Scans up to {@code most} entries and returns how many: 0 only if it has none left. */
  int scan(int most);

  /** The slots read since {@link #reset}. */
  long slotsRead();

  /** After the first of a run of steals: whether the loop does better with more. */
  boolean wantsMore();

  /** Takes on a stolen entry. It had none left before this run of steals. */
  void accept(long entry);

  /** Called when another worker is idle. Returns how many entries it now has to spare. */
  long share();

  void reset();
}
