package dev.greyset.marker.internal.scan;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * Copies a {@link Pass} for one graph, as a hidden class in which that graph is a constant.
 *
 * <p>The JIT then binds and inlines the model and the marks, whatever other models the JVM has
 * seen, and folds their addresses, bounds and shifts into the code. Read from fields, those values
 * outnumber the registers, and a list takes several times as long. A copy has to be compiled
 * afresh, so small spaces share the original classes.
 */
final class Specializer {
  private static final long LEAST_BYTES = 1 << 20;

  private Specializer() {}

  /** Returns a copy of a pass whose class has no nested classes or lambdas, or the pass itself. */
  static Pass specialize(Pass pass, Graph graph) {
    if (graph.bytes() < LEAST_BYTES) {
      return pass;
    }
    Class<?> original = pass.getClass();
    try (InputStream code = original.getResourceAsStream(original.getSimpleName() + ".class")) {
      if (code == null) {
        return pass;
      }
      MethodHandles.Lookup copy =
          MethodHandles.lookup().defineHiddenClassWithClassData(code.readAllBytes(), graph, true);
      return copy.lookupClass().asSubclass(Pass.class).getDeclaredConstructor().newInstance();
    } catch (IOException | ReflectiveOperationException e) {
      throw new LinkageError("cannot copy " + original.getName(), e);
    }
  }

  /** The graph that the calling class was copied for, or null if it is the original. */
  static @Nullable Graph graphOf(MethodHandles.Lookup pass) {
    try {
      return MethodHandles.classData(pass, "_", Graph.class);
    } catch (IllegalAccessException e) {
      throw new LinkageError("a class cannot read its own data", e);
    }
  }
}
