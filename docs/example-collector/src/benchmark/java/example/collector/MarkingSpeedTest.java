package example.collector;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Marks the same graph in heap-sim's layout and in the collector's. It needs a quiet machine. */
class MarkingSpeedTest {
  private static final double LEAST_SHARE = 0.8;
  private static final int LAUNCHES = Integer.getInteger("launches", 3);
  private static final int THREADS = Integer.getInteger("threads", 2);

  private record Launch(long marked, long nanos) {}

  static Stream<String> heaps() {
    String standard = "random:objects=5M;app:objects=5M;tree:objects=5M";
    return Stream.of(System.getProperty("heaps", standard).split(";", -1));
  }

  @ParameterizedTest
  @MethodSource("heaps")
  void theCollectorKeepsUpWithHeapSim(String heap) throws Exception {
    List<Launch> theirs = new ArrayList<>();
    List<Launch> ours = new ArrayList<>();
    // In turn, so that a drift in the machine's speed falls on both sides.
    for (int i = 0; i < LAUNCHES; i++) {
      theirs.add(launch("heap-sim", heap));
      ours.add(launch("collector", heap));
      assertEquals(theirs.get(i).marked, ours.get(i).marked, "objects marked");
    }
    double share = medianMillis(theirs) / medianMillis(ours);
    String report =
        String.format(
            Locale.ROOT,
            "%s, %d threads: heap-sim %.1f ms, collector %.1f ms: %.0f%% of heap-sim's speed",
            heap,
            THREADS,
            medianMillis(theirs),
            medianMillis(ours),
            100 * share);
    System.out.println(report);
    assertTrue(share >= LEAST_SHARE, report);
  }

  private static Launch launch(String side, String heap) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Side.class.getName()));
    command.addAll(List.of(side, heap, String.valueOf(THREADS)));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    assertEquals(0, process.waitFor(), output);
    String[] numbers = output.substring(output.lastIndexOf('\n') + 1).split(" ", 2);
    return new Launch(Long.parseLong(numbers[0]), Long.parseLong(numbers[1]));
  }

  private static double medianMillis(List<Launch> launches) {
    long[] nanos = launches.stream().mapToLong(Launch::nanos).sorted().toArray();
    return (nanos[(nanos.length - 1) / 2] + nanos[nanos.length / 2]) / 2e6;
  }
}
