package dev.greyset.deques.weak;

import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.Steal;
import dev.greyset.deques.internal.Pooled;
import dev.greyset.deques.internal.memory.Memory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;

/**
 * One seeded run of two owners and two thieves on a {@link Machine}. The seed also chooses the mix
 * of operations, and how often threads are preempted and loads are stale.
 */
final class Trial {
  private static final int THIEVES = 2;
  private static final int NO_POP = Integer.MAX_VALUE;
  private static final int OPERATIONS = 40;
  private static final int LONGEST_BATCH = 5;

  /** Entries count up from here, so that none looks like a control word. */
  private static final long FIRST_ENTRY = 0x5555L << 48;

  /** An entry that went into a deque, and its owner's step by then. */
  private record Push(int number, int deque, int step) {}

  /** A steal that found nothing, the owner's steps that it knew of, and when it ended. */
  private record Miss(int deque, int knownSteps, int ended) {}

  private final Subject subject;
  private final SplittableRandom random;
  private final Machine machine;
  private final DequeGroup group;

  /** What an owner writes before it pushes an entry, and its taker must see. */
  private final Memory payloads;

  private final double pushShare;
  private final double batchShare;
  private final double sizeShare;
  private final double runShare;
  private final double firstVictimShare;
  private final List<Push> pushes = new ArrayList<>();
  private final List<Miss> misses = new ArrayList<>();

  /** For each entry, when the operation that took it began; 0 until then. */
  private final int[] takenAt = new int[2 * OPERATIONS * LONGEST_BATCH];

  private final int[] popBegan = {NO_POP, NO_POP};
  private int entries;
  private int takes;
  private int time;

  private Trial(
      Subject subject, long seed, BiFunction<SplittableRandom, Double, Scheduler> scheduler) {
    this.subject = subject;
    random = new SplittableRandom(seed);
    machine =
        new Machine(random, oneOf(0.1, 0.5, 1), scheduler.apply(random, oneOf(0.02, 0.1, 0.3)));
    pushShare = oneOf(0.45, 0.6, 0.75, 0.95);
    batchShare = oneOf(0, 0.3, 0.7);
    sizeShare = oneOf(0, 0.05, 0.3);
    runShare = oneOf(0, 0.1, 0.7);
    firstVictimShare = oneOf(0.5, 0.95);
    group = subject.factory().apply(machine::allocate);
    payloads = machine.allocate((long) takenAt.length * Long.BYTES);
  }

  /** Returns what went wrong, if anything did. */
  static Optional<RuntimeException> run(
      Subject subject, long seed, BiFunction<SplittableRandom, Double, Scheduler> scheduler) {
    Trial trial = new Trial(subject, seed, scheduler);
    try {
      trial.run();
      return Optional.empty();
    } catch (RuntimeException e) {
      return Optional.of(
          new IllegalStateException(subject + ", seed " + seed + ": " + e.getMessage(), e));
    }
  }

  private void run() {
    Owner first = new Owner(0);
    Owner second = new Owner(1);
    machine.run(OPERATIONS, first::operate, second::operate, () -> steal(0), () -> steal(1));
    first.drain();
    second.drain();
    require(pushes.stream().allMatch(push -> takenAt[push.number] > 0), "an entry was lost");
    require(takes == pushes.size(), "a refused entry was taken");
    require(
        subject.mayOverlookEntries() || misses.stream().noneMatch(this::overlooksAnEntry),
        "a thief found nothing in a deque that had an entry all along");
    require(!machine.hasLateLoad(), "a slot was overwritten while its entry could still be read");
    require(!(group instanceof Pooled pool) || pool.auditNodes() == 0, "a deque kept its nodes");
  }

  private boolean overlooksAnEntry(Miss miss) {
    for (Push push : pushes) {
      if (push.deque == miss.deque
          && push.step <= miss.knownSteps
          && takenAt[push.number] > miss.ended) {
        return true;
      }
    }
    return false;
  }

  private double oneOf(double... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private boolean happens(double share) {
    return random.nextDouble() < share;
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalStateException(otherwise);
    }
  }

  private void steal(int thief) {
    int victim = happens(firstVictimShare) ? 0 : 1;
    if (happens(0.05)) {
      require(group.estimateSize(victim) >= 0, "an estimate was negative");
    }
    int most = happens(runShare) ? random.nextInt(2, LONGEST_BATCH) : 1;
    // A pop under way already hides the entries that this steal may yet win from it.
    int began = Math.min(++time, popBegan[victim]);
    int knownSteps = machine.knownSteps(victim);
    if (group.thief(thief).stealSome(victim, most, entry -> take(entry, began)) == Steal.EMPTY) {
      misses.add(new Miss(victim, knownSteps, time));
    }
  }

  private void take(long entry, int began) {
    require(entry >= FIRST_ENTRY && entry < FIRST_ENTRY + entries, "an entry was never pushed");
    int number = (int) (entry - FIRST_ENTRY);
    require(takenAt[number] == 0, "an entry was taken twice");
    takenAt[number] = began;
    takes++;
    machine.relyOn(entry);
    require(payloads.getLong((long) number * Long.BYTES) == 1, "an entry came before its payload");
  }

  private final class Owner {
    private final int index;
    private final DequeOwner deque;

    /** The entries that are in the deque, unless they have been stolen. */
    private final Deque<Long> held = new ArrayDeque<>();

    Owner(int index) {
      this.index = index;
      this.deque = group.owner(index);
    }

    void operate() {
      long[] batch = new long[happens(batchShare) ? random.nextInt(2, LONGEST_BATCH + 1) : 1];
      if (happens(sizeShare)) {
        long size = deque.size();
        // An owner that has found its deque empty may still count the steals under way.
        require(
            size >= 0 && size <= held.size() + THIEVES, "an owner counted entries that it has not");
      } else if (happens(pushShare)) {
        push(batch);
      } else {
        pop(batch);
      }
    }

    private void push(long[] batch) {
      for (int i = 0; i < batch.length; i++) {
        int number = entries++;
        batch[i] = FIRST_ENTRY + number;
        payloads.putLong((long) number * Long.BYTES, 1);
      }
      int count =
          batch.length > 1 ? deque.pushAll(batch, 0, batch.length) : deque.push(batch[0]) ? 1 : 0;
      for (int i = 0; i < count; i++) {
        held.addLast(batch[i]);
        pushes.add(new Push((int) (batch[i] - FIRST_ENTRY), index, machine.knownSteps(index)));
      }
    }

    private void pop(long[] batch) {
      int began = ++time;
      popBegan[index] = began;
      int count;
      if (batch.length > 1) {
        count = deque.popSome(batch, batch.length);
      } else {
        batch[0] = deque.pop();
        count = batch[0] == DequeOwner.NO_ENTRY ? 0 : 1;
      }
      popBegan[index] = NO_POP;
      if (count == 0) {
        held.clear(); // whatever of it no thief has taken is lost
      }
      for (int i = count - 1; i >= 0; i--) {
        take(batch[i], began);
        require(Long.valueOf(batch[i]).equals(held.pollLast()), "a pop skipped the newest entry");
      }
    }

    void drain() {
      do {
        pop(new long[1]);
      } while (!held.isEmpty());
    }
  }
}
