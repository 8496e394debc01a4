package dev.greyset.marker;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** Stopping the workers must not itself need the Java heap. */
class FullJavaHeapTest {
  private static volatile Object hoard;

  public static void main(String[] args) {
    Visitor glutton =
        (worker, object) -> {
          while (true) {
            hoard = new Object[] {hoard};
          }
        };
    try (Marker marker =
        new Marker(TestGraph.list(10), MarkerOptions.defaults().withVisitor(glutton))) {
      try {
        marker.mark(TestGraph.roots(0));
      } catch (OutOfMemoryError expected) {
        hoard = null;
      }
      System.out.print(marker.markMore(Roots.of()).outcome());
    }
  }

  @Test
  void anOutOfMemoryErrorInAWorkerEndsTheCycle() throws Exception {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx16m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(child.waitFor(1, TimeUnit.MINUTES)).isTrue();
      assertThat(child.getInputStream()).hasContent("CANCELLED");
      assertThat(child.exitValue()).isZero();
    } finally {
      child.destroyForcibly();
    }
  }
}
