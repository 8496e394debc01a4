package dev.greyset.deques;

import dev.greyset.deques.internal.Registry;
import dev.greyset.deques.internal.array.PrivateKind;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;

/**
 * The deque kinds, by name.
 *
 * <pre>{@code
 * try (DequeGroup group = DequeKinds.create("dynamic:node=64", GroupSize.forWorkers(2))) {
 *   group.owner(0).push(42);
 *   DequeThief thief = group.thief(1);
 *   if (thief.steal(0) == Steal.TAKEN) {
 *     System.out.println(thief.stolen());
 *   }
 * }
 * }</pre>
 */
public final class DequeKinds {
  private DequeKinds() {}

  /** The built-in kinds, then those that {@link ServiceLoader} finds. */
  public static List<DequeKind> all() {
    return Registry.withProvided(builtIn(), ServiceLoader.load(DequeKind.class), DequeKind::name);
  }

  private static List<DequeKind> builtIn() {
    return List.of(
        new DynamicKind(),
        new DynamicWideKind(),
        new AbpKind(),
        new CyclicAbpKind(),
        new ChaseLevKind(),
        new LaceKind(),
        new SundellTsigasKind(),
        new LinkedLockFreeKind(),
        new LinkedLockingKind());
  }

  /**
   * Finds a kind, or throws an {@link IllegalArgumentException} that lists the known names. It also
   * finds {@code private}, which is not among {@link #all} since nobody can steal from it.
   */
  public static DequeKind named(String name) {
    List<DequeKind> kinds = new ArrayList<>(all());
    kinds.add(new PrivateKind());
    return Registry.find("deque kind", name, kinds, DequeKind::name);
  }

  /** Makes a group from a kind's name and options, such as {@code dynamic:node=64,group=1}. */
  public static DequeGroup create(String kind, GroupSize size) {
    Spec spec = Spec.parse(kind);
    return named(spec.name()).create(size, spec);
  }
}
