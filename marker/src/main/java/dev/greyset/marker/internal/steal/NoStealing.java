package dev.greyset.marker.internal.steal;

import dev.greyset.marker.StealPolicy;
import dev.greyset.marker.Stealing;

/** Robs nobody: work spreads only through the roots and the overflow policy. */
public final class NoStealing implements StealPolicy {
  public static final StealPolicy POLICY = new NoStealing();

  private NoStealing() {}

  @Override
  public String name() {
    return "none";
  }

  @Override
  public boolean steals() {
    return false;
  }

  @Override
  public Stealing create(Stealing.Context context) {
    return context::randomVictim;
  }
}
