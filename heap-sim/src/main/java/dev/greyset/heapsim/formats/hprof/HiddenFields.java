package dev.greyset.heapsim.formats.hprof;

import dev.greyset.heapsim.assembly.ObjectTable;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Measures what HotSpot adds to some of the JDK's classes and their subclasses, and leaves out of a
 * dump. The amounts differ between releases, so each is the least room found after any instance.
 * Other classes are not measured, since dead objects that follow theirs would pass for fields.
 */
final class HiddenFields {
  /** These have fields that the JVM injects. */
  private static final Set<String> INJECTED =
      Set.of(
          Names.CLASS,
          Names.STACK_CHUNK,
          "java.lang.ClassLoader",
          "java.lang.Module",
          "java.lang.StackFrameInfo",
          "java.lang.VirtualThread",
          "java.lang.invoke.CallSite",
          "java.lang.invoke.MemberName",
          "java.lang.invoke.MethodHandleNatives$CallSiteContext",
          "java.lang.invoke.ResolvedMethodName");

  /** These are padded for {@code @Contended}. */
  private static final Set<String> PADDED =
      Set.of(
          "java.lang.Thread",
          "java.util.concurrent.ConcurrentHashMap$CounterCell",
          "java.util.concurrent.Exchanger$Node",
          "java.util.concurrent.Exchanger$Slot",
          "java.util.concurrent.ForkJoinPool",
          "java.util.concurrent.ForkJoinPool$WorkQueue",
          "java.util.concurrent.SubmissionPublisher$BufferedSubscription",
          "java.util.concurrent.atomic.Striped64$Cell");

  static final Set<String> CLASSES =
      Stream.concat(INJECTED.stream(), PADDED.stream()).collect(Collectors.toUnmodifiableSet());

  private static final int MOST_INJECTED_BYTES = 64;
  private static final int MOST_PADDING_BYTES = 640;

  private final Map<String, Integer> least = new HashMap<>();

  /** Looks at an object whose visible part takes {@code bytes}. {@code owner} may be empty. */
  void measure(String owner, ObjectTable table, long id, long bytes) {
    if (owner.isEmpty()) {
      return;
    }
    int most = PADDED.contains(owner) ? MOST_PADDING_BYTES : MOST_INJECTED_BYTES;
    for (int room = 0; room <= least.getOrDefault(owner, most); room += Long.BYTES) {
      if (table.isFollowedAt(id, bytes + room)) {
        least.put(owner, room);
      }
    }
  }

  int bytes(String owner) {
    return least.getOrDefault(owner, 0);
  }
}
