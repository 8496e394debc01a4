package dev.greyset.marker.internal.walk;

import dev.greyset.marker.internal.scan.Tracer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The usual loop until ephemerons wait, and a walking one from then on, so that they cost nothing
 * for the bulk of the heap. The change comes between rounds, while nothing is grey.
 */
final class UntilEphemerons implements Tracer {
  private final Tracer usual;
  private final Supplier<Tracer> newWalking;
  private final EphemeronTable ephemerons;
  private @Nullable Tracer walking;

  UntilEphemerons(Tracer usual, Supplier<Tracer> newWalking, EphemeronTable ephemerons) {
    this.usual = usual;
    this.newWalking = newWalking;
    this.ephemerons = ephemerons;
  }

  private Tracer current() {
    if (!ephemerons.inForce()) {
      return usual;
    }
    if (walking == null) {
      walking = newWalking.get();
    }
    return walking;
  }

  @Override
  public int quantum() {
    return current().quantum();
  }

  @Override
  public void polled() {
    current().polled();
  }

  @Override
  public int scan(int most) {
    return current().scan(most);
  }

  @Override
  public long slotsRead() {
    return usual.slotsRead() + (walking == null ? 0 : walking.slotsRead());
  }

  @Override
  public boolean wantsMore() {
    return current().wantsMore();
  }

  @Override
  public void accept(long entry) {
    current().accept(entry);
  }

  @Override
  public long share() {
    return current().share();
  }

  @Override
  public void reset() {
    usual.reset();
    if (walking != null) {
      walking.reset();
    }
  }
}
