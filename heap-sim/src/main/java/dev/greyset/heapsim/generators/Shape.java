package dev.greyset.heapsim.generators;

import dev.greyset.deques.Spec;
import java.util.List;

/** A family of graphs. It knows nothing of garbage or layout, which {@link Generation} adds. */
public interface Shape {
  /** Every shape. A new one is registered here. */
  static List<Shape> all() {
    return List.of(
        new RandomShape(),
        new PowerLawShape(),
        new TreeShape(),
        new ListShape(),
        new ArrayShape(),
        new CombShape(),
        new AppShape());
  }

  String name();

  /** The options that it takes beyond the common ones. */
  default List<String> options() {
    return List.of();
  }

  /**
   * Adds exactly {@code objects} objects, at least one, in allocation order. It is called twice
   * with equal arguments, to size the objects and then to link them, and must add the same both
   * times.
   *
   * @return the object from which all the others are reachable
   */
  int draw(Graph graph, int objects, Spec spec, Dice dice);
}
