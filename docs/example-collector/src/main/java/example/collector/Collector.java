package example.collector;

import dev.greyset.marker.Ephemerons;
import dev.greyset.marker.MarkResult;
import dev.greyset.marker.Marker;
import dev.greyset.marker.MarkerOptions;
import dev.greyset.marker.Roots;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;

/**
 * A heap for one mutator thread, collected by parallel marking and a sweep. A reference is an
 * address. As in a runtime, the mutator is trusted to use only references to live objects.
 */
public final class Collector implements AutoCloseable {
  /** The reference to nothing. Allocation returns it when the heap is full. */
  public static final long NULL = 0;

  /** The field of a weak reference that holds its referent, and of an ephemeron its key. */
  public static final int KEY = 0;

  /** The field of an ephemeron that holds its value. */
  public static final int VALUE = 1;

  private final Arena arena;
  private final Marker marker;
  private final List<Long> weakReferences = new ArrayList<>();
  private final List<Long> ephemerons = new ArrayList<>();
  private boolean closed;

  public Collector(long heapBytes, MarkerOptions options) {
    arena = new Arena(heapBytes);
    try {
      marker = new Marker(arena.model(), options);
    } catch (RuntimeException | Error e) {
      arena.close();
      throw e;
    }
  }

  /** Makes an object whose fields, all zero, are strong references and then plain data. */
  public long allocate(int references, int dataWords) {
    checkOpen();
    if (references < 0 || dataWords < 0 || references + dataWords < 1) {
      throw new IllegalArgumentException(
          "an object cannot have " + references + " references and " + dataWords + " data words");
    }
    return arena.allocate(references, references + dataWords);
  }

  /** Makes an object whose {@link #KEY} is cleared when nothing else keeps that alive. */
  public long allocateWeakReference() {
    return register(allocate(0, 1), weakReferences);
  }

  /**
   * Makes an object that keeps its {@link #VALUE} alive only while its {@link #KEY} is alive for
   * another reason. Once it is not, both are cleared.
   */
  public long allocateEphemeron() {
    return register(allocate(0, 2), ephemerons);
  }

  public long get(long object, int field) {
    return Layout.get(object, checked(object, field));
  }

  public void set(long object, int field, long value) {
    Layout.set(object, checked(object, field), value);
  }

  /**
   * Frees every object that the roots do not keep alive.
   *
   * @throws IllegalStateException if marking gave up, in which case the heap is unchanged
   */
  public MarkResult collect(Roots roots) {
    marker.mark(roots).requireCompleted();
    MarkResult result = marker.markEphemerons(this::listEphemerons).requireCompleted();
    clearDeadKeys(weakReferences);
    clearDeadKeys(ephemerons);
    arena.sweep(marker);
    return result;
  }

  /** Passes on every object that is allocated and not yet freed, in address order. */
  public void forEachObject(LongConsumer action) {
    checkOpen();
    arena.forEachObject(action);
  }

  /** Stops the marker's threads, then frees the heap. A second call has no effect. */
  @Override
  public void close() {
    if (!closed) {
      closed = true;
      marker.close();
      arena.close();
    }
  }

  private void listEphemerons(Ephemerons.Sink sink) {
    for (long holder : ephemerons) {
      sink.add(holder, Layout.get(holder, KEY), Layout.get(holder, VALUE));
    }
  }

  private void clearDeadKeys(List<Long> holders) {
    holders.removeIf(holder -> !marker.isMarked(holder));
    for (long holder : holders) {
      if (!marker.isMarked(Layout.get(holder, KEY))) {
        for (int field = 0; field < Layout.fields(holder); field++) {
          Layout.set(holder, field, NULL);
        }
      }
    }
  }

  private static long register(long object, List<Long> list) {
    if (object != NULL) {
      list.add(object);
    }
    return object;
  }

  private int checked(long object, int field) {
    checkOpen();
    if (object == NULL) {
      throw new IllegalArgumentException("null has no fields");
    }
    return Objects.checkIndex(field, Layout.fields(object));
  }

  private void checkOpen() {
    if (closed) {
      throw new IllegalStateException("used after close()");
    }
  }
}
