package dev.greyset.heapsim;

import dev.greyset.deques.Spec;
import dev.greyset.deques.internal.Registry;
import dev.greyset.heapsim.generators.Generation;
import dev.greyset.heapsim.generators.Shape;
import java.util.List;

/**
 * Makes synthetic heaps. The same text gives the same heap on every JVM.
 *
 * <pre>{@code
 * try (Heap heap = Generators.generate("tree:objects=10M,garbage=25%,layout=shuffled,seed=7")) {
 *   ...
 * }
 * }</pre>
 */
public final class Generators {
  private Generators() {}

  /** The generators' names. */
  public static List<String> names() {
    return Shape.all().stream().map(Shape::name).toList();
  }

  /** Whether the text is a generator's name, alone or before a colon. Options are not checked. */
  public static boolean isGenerator(String text) {
    return names().contains(text.split(":", 2)[0].strip());
  }

  /**
   * Makes the heap that {@code name:key=value,...} describes. Every generator takes {@code objects}
   * (1M), {@code garbage} (0), {@code layout} ({@code allocation} or {@code shuffled}) and {@code
   * seed} (1). The caller closes the heap.
   *
   * @throws IllegalArgumentException with one line, if the text is wrong or the heap cannot fit
   */
  public static Heap generate(String spec) {
    Spec parsed = Spec.parse(spec);
    Shape shape = Registry.find("generator", parsed.name(), Shape.all(), Shape::name);
    return new Generation(shape, parsed).run();
  }
}
