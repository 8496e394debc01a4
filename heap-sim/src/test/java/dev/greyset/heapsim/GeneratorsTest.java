package dev.greyset.heapsim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GeneratorsTest {
  static List<String> names() {
    return Generators.names();
  }

  @ParameterizedTest
  @MethodSource("names")
  void countsAreExactAtEverySize(String name) {
    for (int i = 1; i <= 120; i++) {
      int objects = i <= 117 ? (i + 2) / 3 : 10_000 + i;
      double garbage = new double[] {0, 0.3, 0, 1, 0.9}[i % 5];
      String layout = i % 2 == 0 ? "allocation" : "shuffled";
      String spec =
          "%s:objects=%s,garbage=%s,layout=%s,seed=%s".formatted(name, objects, garbage, layout, i);
      try (Heap heap = Generators.generate(spec)) {
        assertThat(heap.objectCount()).as(spec).isEqualTo(objects);
        assertThat(Reachability.of(heap).count())
            .as(spec)
            .isEqualTo(objects - Math.round(objects * garbage));
      }
    }
  }
}
