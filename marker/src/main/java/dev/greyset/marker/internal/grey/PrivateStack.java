package dev.greyset.marker.internal.grey;

import static dev.greyset.deques.DequeOwner.NO_ENTRY;

/** The tuned loop's newest grey entries, which cost no fence and which no thief can see. */
public final class PrivateStack {
  public static final int CAPACITY = 1024;
  private static final int REFILL = CAPACITY / 4;

  /**
   * How long an offer stands before topping up takes it back: long enough for a thief that is
   * running. Waiting for one that has no processor would only narrow this worker's batches.
   */
  private static final int REFILLS_PER_OFFER = 4;

  /** Oldest first. The passes work on it directly. */
  public final long[] entries = new long[CAPACITY];

  public int size;

  private final GreyStack grey;
  private final long[] popped = new long[REFILL];

  /** False once the deque was found empty and until the next push, to spare futile pops. */
  private boolean dequeMayHaveEntries;

  private int refillsToSkip;

  public PrivateStack(GreyStack grey) {
    this.grey = grey;
  }

  /** Tops up towards {@code wanted} entries, and returns false if only stealing is left. */
  public boolean refill(int wanted) {
    if (size == 0) {
      dequeMayHaveEntries = true;
      refillsToSkip = 0;
    } else if (refillsToSkip > 0) {
      refillsToSkip--;
      return true;
    }
    while (size < wanted && dequeMayHaveEntries) {
      int count = grey.deque().popSome(popped, REFILL);
      System.arraycopy(entries, 0, entries, count, size);
      System.arraycopy(popped, 0, entries, 0, count);
      size += count;
      dequeMayHaveEntries = count > 0;
    }
    if (size == 0) {
      for (long entry; size < wanted && (entry = grey.popGrey()) != NO_ENTRY; ) {
        entries[size++] = entry;
      }
    }
    if (size == 0) {
      size = grey.takeRoots(entries, REFILL);
    }
    return size > 0;
  }

  /**
   * Adds one of a run of stolen entries to a stack that was empty. Parts of arrays go beneath the
   * objects, where the next thief meets one first and takes no more.
   */
  public void addStolen(long entry) {
    int at = size++;
    if (!Entries.isWholeObject(entry)) {
      for (; at > 0 && Entries.isWholeObject(entries[at - 1]); at--) {
        entries[at] = entries[at - 1];
      }
    }
    entries[at] = entry;
  }

  /**
   * Moves the older half to the deque, or to the overflow policy if the deque is full. Parts of
   * arrays then stay here: a policy that dropped one would start the array again.
   */
  public void spill() {
    int half = size / 2;
    int next = grey.deque().pushAll(entries, 0, half);
    int refused = 0;
    int kept = 0;
    for (; next < half; next++) {
      if (Entries.isWholeObject(entries[next]) || kept == REFILL) {
        entries[refused++] = entries[next];
      } else {
        popped[kept++] = entries[next];
      }
    }
    grey.pushAll(entries, refused);
    System.arraycopy(popped, 0, entries, half - kept, kept);
    dropOldest(half - kept);
    dequeMayHaveEntries = true;
  }

  /** Offers the older half to thieves, unless they have yet to take the last offer. */
  public long share() {
    long offered = grey.deque().size();
    if (offered == 0) {
      int accepted = grey.deque().pushAll(entries, 0, size / 2);
      dropOldest(accepted);
      if (accepted > 0) {
        refillsToSkip = REFILLS_PER_OFFER;
      }
      return accepted;
    }
    // An empty push lets a split deque answer the thieves that asked for its private part.
    grey.deque().pushAll(entries, 0, 0);
    return offered;
  }

  private void dropOldest(int count) {
    size -= count;
    System.arraycopy(entries, count, entries, 0, size);
    dequeMayHaveEntries |= count > 0;
  }
}
