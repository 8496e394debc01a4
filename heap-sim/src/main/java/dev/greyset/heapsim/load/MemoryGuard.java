package dev.greyset.heapsim.load;

import com.sun.management.OperatingSystemMXBean;
import dev.greyset.deques.internal.memory.NativeMemory;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Foresees running out of memory. Linux grants almost any allocation and kills the process when the
 * pages are touched, so a failed allocation comes too late to be the test.
 */
final class MemoryGuard {
  /** The system is asked once for this many bytes, and this many must be left over. */
  private static final long STEP = 32L << 20;

  private static final long UNKNOWN = -1;

  private final Path root;
  private long sinceAsked;

  MemoryGuard() {
    this(Path.of("/"));
  }

  /** Reads {@code proc} and {@code sys} under {@code root}. */
  MemoryGuard(Path root) {
    this.root = root;
  }

  /** Throws {@link OutOfMemoryError} unless {@code bytes} more can be touched. */
  void check(long bytes) {
    if (bytes < STEP - sinceAsked) {
      sinceAsked += bytes;
      return;
    }
    sinceAsked = 0;
    long available = Math.max(0, available() - STEP);
    if (bytes > available) {
      throw new OutOfMemoryError(
          "it needs at least "
              + Math.max(1, bytes >> 20)
              + " MiB more, and "
              + (available >> 20)
              + " MiB are available");
    }
  }

  /** Swap does not count: a heap that is paged out is of no use for timing. */
  long available() {
    long kibibytes = number(root.resolve("proc/meminfo"), "MemAvailable:");
    if (kibibytes == UNKNOWN) {
      return ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize()
          - NativeMemory.liveBytes();
    }
    long least = kibibytes << 10;
    for (String line : lines(root.resolve("proc/self/cgroup"))) {
      String[] fields = line.split(":/?", 3);
      if (fields.length == 3 && fields[1].isEmpty()) {
        least = Math.min(least, leftInGroup("", fields[2], "max", "current", ""));
      } else if (fields.length == 3 && fields[1].contains("memory")) {
        least =
            Math.min(
                least,
                leftInGroup("memory", fields[2], "limit_in_bytes", "usage_in_bytes", "total_"));
      }
    }
    return least;
  }

  /** The least room in a control group and its ancestors. Cached files give way, so are room. */
  private long leftInGroup(String mount, String group, String limit, String usage, String prefix) {
    Path top = root.resolve("sys/fs/cgroup").resolve(mount);
    long least = Long.MAX_VALUE;
    for (Path at = top.resolve(group); at != null && at.startsWith(top); at = at.getParent()) {
      long most = number(at.resolve("memory." + limit), "");
      if (most != UNKNOWN) {
        Path stat = at.resolve("memory.stat");
        long cached =
            Math.max(0, number(stat, prefix + "active_file "))
                + Math.max(0, number(stat, prefix + "inactive_file "));
        long used = number(at.resolve("memory." + usage), "") - cached;
        least = Math.min(least, most - Math.max(0, used));
      }
    }
    return least;
  }

  private static long number(Path file, String key) {
    for (String line : lines(file)) {
      if (line.startsWith(key)) {
        try {
          return Long.parseLong(line.substring(key.length()).replace("kB", "").strip());
        } catch (NumberFormatException e) {
          return UNKNOWN; // "max"
        }
      }
    }
    return UNKNOWN;
  }

  private static List<String> lines(Path file) {
    try {
      return Files.readAllLines(file);
    } catch (IOException e) {
      return List.of();
    }
  }
}
