package dev.greyset.marker.internal.scan;

import static dev.greyset.deques.DequeOwner.NO_ENTRY;

import dev.greyset.marker.internal.grey.Entries;
import dev.greyset.marker.internal.grey.GreyStack;
import dev.greyset.marker.internal.grey.PaddedLongs;

/** The textbook loop: pop an object, mark and push each unmarked object that it refers to. */
public class PlainTracer implements Tracer {
  private final Graph graph;
  private final Entries entries;
  private final GreyStack grey;
  private final PaddedLongs slotsRead = new PaddedLongs(1);
  private long stolen = NO_ENTRY;

  public PlainTracer(Graph graph, Entries entries, GreyStack grey) {
    this.graph = graph;
    this.entries = entries;
    this.grey = grey;
  }

  @Override
  public int quantum() {
    return 64;
  }

  @Override
  public int scan(int most) {
    int done = 0;
    long slots = 0;
    if (stolen != NO_ENTRY) {
      slots += scanEntry(stolen);
      stolen = NO_ENTRY;
      done++;
    }
    for (long entry;
        done < most && slots < Entries.CHUNK_SLOTS && (entry = grey.pop()) != NO_ENTRY; ) {
      slots += scanEntry(entry);
      done++;
    }
    slotsRead.add(0, slots);
    return done;
  }

  /** Returns how many slots it read. */
  protected int scanEntry(long entry) {
    long object = entries.offsetOf(entry);
    int count = graph.model().slotCount(graph.start() + object);
    int first = Entries.firstSlot(entry);
    int end = Entries.endOfChunk(first, count);
    if (end < count) {
      // Beneath this chunk's children, where a thief comes to it first.
      grey.push(entries.restOfArray(object, end));
    }
    for (int slot = first; slot < end; slot++) {
      long target = graph.target(object, slot);
      if (graph.shade(grey.worker(), target)) {
        grey.push(target);
      }
    }
    return end - first;
  }

  @Override
  public long slotsRead() {
    return slotsRead.get(0);
  }

  @Override
  public boolean wantsMore() {
    return false;
  }

  @Override
  public void accept(long entry) {
    if (stolen != NO_ENTRY) {
      grey.push(stolen);
    }
    stolen = entry;
  }

  /** All but the entry that it will pop next. */
  @Override
  public long share() {
    return grey.deque().size() - 1;
  }

  @Override
  public void reset() {
    stolen = NO_ENTRY;
    slotsRead.clear();
  }
}
