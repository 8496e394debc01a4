package dev.greyset.marker.internal.walk;

import dev.greyset.marker.MovingModel;
import dev.greyset.marker.ObjectModel;
import dev.greyset.marker.Space;
import dev.greyset.marker.WalkedModel;
import org.jspecify.annotations.Nullable;

/**
 * What a model offers beyond its slots, and the checked mode's test of what that gives.
 *
 * @param walked null if the model is not walked
 * @param moving null if it moves nothing
 */
public record Callbacks(
    Space space,
    @Nullable WalkedModel walked,
    @Nullable MovingModel moving,
    @Nullable Check check) {
  /** Throws if a reference cannot be right. */
  public interface Check {
    void checkRoot(long root);

    void checkTraced(long holder, long reference);
  }

  public static Callbacks of(ObjectModel model, Space space, @Nullable Check check) {
    return new Callbacks(
        space,
        model instanceof WalkedModel walked ? walked : null,
        model instanceof MovingModel moving ? moving : null,
        check);
  }

  /** Whether every object has to go through a {@link Walker}. */
  public boolean needWalker() {
    return walked != null || moving != null;
  }

  /** Where the object at a reference in the space is from now on. */
  long forward(int worker, long reference) {
    if (moving == null) {
      return reference;
    }
    long moved = moving.forward(worker, reference);
    if (check != null) {
      check.checkTraced(reference, moved);
    }
    return moved;
  }
}
