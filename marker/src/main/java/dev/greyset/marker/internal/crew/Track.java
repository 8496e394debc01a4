package dev.greyset.marker.internal.crew;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one worker did from the start of a cycle, in a fixed number of adjoining spans. A span holds
 * a time for each activity, of which at first only one is not zero. When the spans run out, short
 * neighbours are merged: that forgets their order, and keeps their times and all long spans.
 *
 * <p>On real threads only an active worker writes to its track, so the caller may read it between
 * rounds.
 */
@SuppressWarnings("EnumOrdinal") // a span is indexed by activity, within one run
public final class Track {
  private static final List<Activity> ACTIVITIES = List.of(Activity.values());
  private static final int WIDTH = ACTIVITIES.size();

  /** {@code merged} if it is the sum of several, somewhere within the span that holds it. */
  record Slice(Activity activity, long start, long length, boolean merged) {}

  private final Trace trace;
  private final long[] spans;
  private final DepthHistory depths;
  private int used;

  /** Neighbours that together are no longer than this are merged. */
  private long grain;

  private Activity current = Activity.IDLE;
  private long since;
  private @Nullable Thread thread;

  Track(Trace trace, int mostSpans, DepthHistory depths) {
    this.trace = trace;
    this.spans = new long[mostSpans * WIDTH];
    this.depths = depths;
  }

  /** The worker takes up an activity at this time, which may lie ahead of the clock. */
  public void change(Activity next, long time) {
    if (next != current) {
      add(current, time - since);
      current = next;
      since = Math.max(since, time);
    }
  }

  /** It does so now, on the current thread. */
  void change(Activity next) {
    thread = next == Activity.IDLE ? null : Thread.currentThread();
    change(next, trace.now());
  }

  /** It is kept from its activity for a while. A wait for a lock stays that, come what may. */
  public void interrupt(Activity reason, long from, long to) {
    Activity resumed = current;
    if (from < to && resumed != Activity.LOCKED_OUT) {
      change(reason, from);
      change(resumed, to);
    }
  }

  void sample(long depth) {
    depths.record(depth);
    trace.sampleGauges();
  }

  private void add(Activity activity, long length) {
    if (length <= 0) {
      return;
    }
    if (used == 0 || length(used - 1) + length > grain) {
      while (used * WIDTH == spans.length) {
        coarsen();
      }
      Arrays.fill(spans, used * WIDTH, ++used * WIDTH, 0);
    }
    spans[(used - 1) * WIDTH + activity.ordinal()] += length;
  }

  private void coarsen() {
    grain = Math.max(1, 2 * grain);
    int last = 0;
    for (int span = 1; span < used; span++) {
      if (length(last) + length(span) > grain) {
        System.arraycopy(spans, span * WIDTH, spans, ++last * WIDTH, WIDTH);
      } else {
        for (int i = 0; i < WIDTH; i++) {
          spans[last * WIDTH + i] += spans[span * WIDTH + i];
        }
      }
    }
    used = last + 1;
  }

  private long length(int span) {
    long length = 0;
    for (int i = 0; i < WIDTH; i++) {
      length += spans[span * WIDTH + i];
    }
    return length;
  }

  /** In order, and without a gap, from 0 to {@code end}. */
  List<Slice> slices(long end) {
    List<Slice> slices = new ArrayList<>();
    long start = 0;
    for (int span = 0; span < used; span++) {
      for (Activity activity : ACTIVITIES) {
        long length = spans[span * WIDTH + activity.ordinal()];
        if (length > 0 && start < end) {
          slices.add(
              new Slice(activity, start, Math.min(length, end - start), length < length(span)));
        }
        start += length;
      }
    }
    if (start < end) {
      slices.add(new Slice(current, start, end - start, false));
    }
    return slices;
  }

  DepthHistory depths() {
    return depths;
  }

  /** When its activity on the current thread began, or -1 if it has none there. */
  long sinceOnCurrentThread() {
    return Thread.currentThread().equals(thread) ? since : -1;
  }

  void reset() {
    used = 0;
    grain = 0;
    current = Activity.IDLE;
    since = 0;
    depths.reset();
  }
}
