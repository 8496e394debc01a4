package dev.greyset.marker;

import dev.greyset.deques.internal.Registry;
import java.util.List;

/**
 * The parts that together distribute work as a production collector does, with its own sizes. A
 * preset runs in the plain loop. It does not predict that collector's pauses.
 *
 * @see MarkerOptions#withPreset
 */
public final class Preset {
  private static final List<Preset> ALL =
      List.of(
          new Preset("hotspot", "abp-cyclic", "private-stack:refill=full", "last-victim"),
          new Preset("hotspot-2021", "abp-cyclic", "private-stack:refill=never", "last-victim"),
          new Preset("g1-concurrent", "abp-cyclic", "finger", "last-victim"),
          new Preset("go", "private:capacity=506", "blocks:size=253,share=early", "none"),
          new Preset(
              "v8", "private:capacity=64", "blocks:size=64,list=locked,order=segments", "none"),
          new Preset("boehm", "private:capacity=2048", "global-array", "none"),
          new Preset("mmtk", "private:capacity=4096", "blocks:size=4096,order=packets", "none"),
          new Preset("ocaml", "private", "compress", "none"));

  private final String name;
  private final String deque;
  private final String overflow;
  private final String steal;

  private Preset(String name, String deque, String overflow, String steal) {
    this.name = name;
    this.deque = deque;
    this.overflow = overflow;
    this.steal = steal;
  }

  public static List<Preset> all() {
    return ALL;
  }

  /** Finds a preset, or throws an {@link IllegalArgumentException} that lists the known names. */
  public static Preset named(String name) {
    return Registry.find("preset", name, ALL, Preset::name);
  }

  public String name() {
    return name;
  }

  /** Text for {@link MarkerOptions#withDeque(String)}. */
  public String deque() {
    return deque;
  }

  /** Text for {@link MarkerOptions#withOverflow(String)}. */
  public String overflow() {
    return overflow;
  }

  /**
   * What takes the place of {@link #overflow} in a search for the least budget: see {@link
   * OverflowPolicy#withinBudget}. Plain {@code fail} would take a preset's global list away.
   */
  public String overflowWithinBudget() {
    return OverflowPolicy.named(overflow).withinBudget().name();
  }

  /** Text for {@link MarkerOptions#withSteal(String)}. */
  public String steal() {
    return steal;
  }

  @Override
  public String toString() {
    return name;
  }
}
