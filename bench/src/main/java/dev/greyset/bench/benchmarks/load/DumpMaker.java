package dev.greyset.bench.benchmarks.load;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * A JVM that fills its heap with small objects and dumps it. They are hash maps from strings to
 * short lists, each of which holds a boxed number and a key from anywhere in the heap.
 */
final class DumpMaker {
  /** What an entry's six objects and its table slots take in the file. */
  private static final int DUMPED_BYTES_PER_ENTRY = 270;

  private static final int ENTRIES_PER_MAP = 3000;

  private DumpMaker() {}

  /** Takes the file, and about how many bytes it should have. */
  public static void main(String[] args) throws IOException {
    String[] keys = new String[Math.toIntExact(Long.parseLong(args[1]) / DUMPED_BYTES_PER_ENTRY)];
    SplittableRandom random = new SplittableRandom(1);
    List<Map<String, List<Object>>> maps = new ArrayList<>();
    for (int i = 0; i < keys.length; i++) {
      if (i % ENTRIES_PER_MAP == 0) {
        maps.add(new HashMap<>());
      }
      keys[i] = "key-" + (1_000_000_000L + i);
      List<Object> value = new ArrayList<>(2);
      value.add(random.nextLong());
      value.add(keys[random.nextInt(i + 1)]);
      maps.get(maps.size() - 1).put(keys[i], value);
    }
    try {
      ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class).dumpHeap(args[0], true);
    } finally {
      Reference.reachabilityFence(maps);
      Reference.reachabilityFence(keys);
    }
  }
}
