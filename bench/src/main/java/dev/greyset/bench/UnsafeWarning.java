package dev.greyset.bench;

import java.lang.reflect.Field;

/**
 * From JDK 24, the first use of {@code sun.misc.Unsafe} prints four lines unless the JVM was given
 * a flag. A jar's manifest cannot carry that flag, so {@code java -jar} needs this instead.
 */
final class UnsafeWarning {
  private UnsafeWarning() {}

  /** Marks the warning as given. It does not lift {@code --sun-misc-unsafe-memory-access=deny}. */
  static void silence() {
    if (Runtime.version().feature() < 24) {
      return;
    }
    try {
      Field warned = Class.forName("sun.misc.Unsafe").getDeclaredField("memoryAccessWarned");
      warned.setAccessible(true);
      warned.setBoolean(null, true);
    } catch (ReflectiveOperationException | RuntimeException ignored) {
      // A later JDK keeps it elsewhere. Then the warning shows, and nothing else changes.
    }
  }
}
