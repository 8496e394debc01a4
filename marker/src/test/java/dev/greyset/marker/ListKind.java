package dev.greyset.marker;

import static dev.greyset.deques.DequeOwner.NO_ENTRY;

import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.DequeKind;
import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.DequeThief;
import dev.greyset.deques.GroupSize;
import dev.greyset.deques.Spec;
import dev.greyset.deques.Steal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/**
 * Deques of a fixed capacity, down to none at all, under one lock, with a hook after each steal.
 */
public class ListKind implements DequeKind {
  private final int capacity;

  public ListKind(int capacity) {
    this.capacity = capacity;
  }

  MarkerOptions options() {
    return MarkerOptions.defaults().withDeque(this);
  }

  /** Runs on the thief, when the entry has left the deque and the marker has yet to see it. */
  void afterSteal() {}

  @Override
  public String name() {
    return "list";
  }

  @Override
  public boolean grows() {
    return false;
  }

  @Override
  public DequeGroup create(GroupSize size, Spec options) {
    List<Owner> owners = Stream.generate(Owner::new).limit(size.deques()).toList();
    return new DequeGroup() {
      @Override
      public DequeOwner owner(int deque) {
        return owners.get(deque);
      }

      @Override
      public DequeThief thief(int thief) {
        return new Thief(owners);
      }

      @Override
      public long estimateSize(int deque) {
        return owners.get(deque).size();
      }

      @Override
      public long peakBytes() {
        return 0;
      }

      @Override
      public void reset() {
        owners.forEach(Owner::clear);
      }

      @Override
      public void close() {}
    };
  }

  private final class Owner implements DequeOwner {
    private final Deque<Long> entries = new ArrayDeque<>();

    @Override
    public synchronized boolean push(long entry) {
      return entries.size() < capacity && entries.add(entry);
    }

    @Override
    public synchronized long pop() {
      return entries.isEmpty() ? NO_ENTRY : entries.removeLast();
    }

    @Override
    public synchronized long size() {
      return entries.size();
    }

    synchronized long steal() {
      return entries.isEmpty() ? NO_ENTRY : entries.removeFirst();
    }

    synchronized void clear() {
      entries.clear();
    }
  }

  private final class Thief implements DequeThief {
    private final List<Owner> owners;
    private long stolen;

    Thief(List<Owner> owners) {
      this.owners = owners;
    }

    @Override
    public Steal steal(int victim) {
      stolen = owners.get(victim).steal();
      if (stolen == NO_ENTRY) {
        return Steal.EMPTY;
      }
      afterSteal();
      return Steal.TAKEN;
    }

    @Override
    public long stolen() {
      return stolen;
    }
  }
}
