package dev.greyset.heapsim.formats.hprof;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapFiles;
import dev.greyset.heapsim.LoadOptions;
import dev.greyset.heapsim.formats.ExpectedGraph;
import dev.greyset.marker.Marker;
import dev.greyset.marker.MarkerOptions;
import dev.greyset.marker.Roots;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.zip.GZIPInputStream;
import kotlin.sequences.SequencesKt;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import shark.CloseableHeapGraph;
import shark.HeapField;
import shark.HeapObject;
import shark.HprofHeapGraph;
import shark.HprofRecordTag;

/** Dumps running JVMs, and holds the loaded and marked heap against Shark's reading. */
class LiveJvmTest {
  @TempDir Path dir;

  @Test
  void thisJdk() throws Exception {
    dumpAndCompare(Jdk.THIS);
  }

  @Test
  @Tag("thorough")
  void thisJdkWithoutCompressedReferences() throws Exception {
    dumpAndCompare(Jdk.THIS, "-XX:-UseCompressedOops");
  }

  @Test
  @Tag("thorough")
  void jdk25WithVirtualThreads() throws Exception {
    dumpAndCompare(Jdk.find25());
  }

  /** Eight bytes for each object would not fit. */
  @Test
  @DisabledOnOs(OS.WINDOWS)
  @Tag("thorough")
  void twoMillionObjectsLoadFromStandardInputInATinyJavaHeap() throws Exception {
    int count = 2_000_000;
    Hprof file = new Hprof(4);
    for (int i = 1; i <= count; i++) {
      file.instance(16L * i, 8, 16L * (count + 1 - i)); // All of them wait for their class.
    }
    byte[] dump = file.type(8, 0, Hprof.REFERENCE).finish();

    Process loader = Jdk.THIS.start(DumpedProgram.Loader.class, "-Xmx20m", "-XX:+UseSerialGC");
    try {
      try (OutputStream in = loader.getOutputStream()) {
        in.write(dump);
      }
      assertThat(new String(loader.getInputStream().readAllBytes(), UTF_8))
          .contains((count + 1) + " " + 2 * count);
    } finally {
      loader.destroyForcibly();
    }
  }

  private void dumpAndCompare(Jdk jdk, String... flags) throws Exception {
    Path plain = dir.resolve("plain");
    Path gzipped = dir.resolve("gzipped");
    Process program = jdk.start(DumpedProgram.class, flags);
    try {
      assertThat(program.inputReader(UTF_8).lines().anyMatch("ready"::equals)).isTrue();
      dump(jdk, program, "-all=false", plain);
      dump(jdk, program, "-gz=1", gzipped);
    } finally {
      program.destroyForcibly().waitFor();
    }
    Path unzipped = dir.resolve("unzipped");
    try (InputStream in = new GZIPInputStream(Files.newInputStream(gzipped))) {
      Files.copy(in, unzipped);
    }
    compare(plain, plain, LoadOptions.Weak.FOLLOW);
    compare(gzipped, unzipped, LoadOptions.Weak.SKIP);
  }

  private static void dump(Jdk jdk, Process program, String option, Path file) throws Exception {
    String said = jdk.jcmd(program, "GC.heap_dump", option, file.toString());
    assertThat(file).as(said).exists();
  }

  private static void compare(Path file, Path uncompressed, LoadOptions.Weak weak)
      throws IOException {
    ExpectedGraph expected = new ExpectedGraph();
    Set<Long> onStacks = new HashSet<>();
    Set<Long> classes = new HashSet<>();
    try (CloseableHeapGraph shark =
        HprofHeapGraph.Companion.openHeapGraph(
            uncompressed.toFile(), null, HprofRecordTag.Companion.getRootTags())) {
      shark.getGcRoots().forEach(root -> expected.roots.add(root.getId()));
      for (HeapObject object : SequencesKt.asIterable(shark.getObjects())) {
        expected.slots.put(object.getObjectId(), slotsOf(object, weak));
        if (object instanceof HeapObject.HeapClass) {
          classes.add(object.getObjectId());
        } else if (object instanceof HeapObject.HeapInstance instance
            && instance.getInstanceClassName().endsWith("$OnAStack")) {
          onStacks.add(object.getObjectId());
        }
      }
    }
    Set<Long> reachable = expected.reachable();
    assertThat(onStacks).hasSize(DumpedProgram.THREADS).allMatch(reachable::contains);

    try (Heap heap = HeapFiles.load(file, LoadOptions.defaults().withWeak(weak));
        Marker marker = heap.newMarker(MarkerOptions.defaults().withThreads(2))) {
      Map<Long, Long> objects = expected.assertSameAs(heap);
      marker.mark(Roots.of(heap.roots()));
      Set<Long> marked =
          objects.keySet().stream()
              .filter(id -> marker.isMarked(objects.get(id)))
              .collect(Collectors.toSet());
      assertThat(marked).isEqualTo(reachable);

      objects.keySet().removeAll(classes);
      long abutting =
          objects.keySet().stream()
              .filter(id -> expected.slots.containsKey(id + heap.sizeOf(objects.get(id))))
              .count();
      assertThat((double) abutting / objects.size())
          .as("the share of objects whose size is the distance to another")
          .isGreaterThan(0.9);
    }
  }

  private static long[] slotsOf(HeapObject object, LoadOptions.Weak weak) {
    LongStream.Builder slots = LongStream.builder();
    Iterable<HeapField> fields = List.of();
    if (object instanceof HeapObject.HeapClass type) {
      var dump = type.readRecord();
      slots.add(dump.getSuperclassId()).add(dump.getClassLoaderId());
      slots.add(dump.getSignersId()).add(dump.getProtectionDomainId());
      fields = SequencesKt.asIterable(type.readStaticFields());
    } else if (object instanceof HeapObject.HeapInstance instance) {
      slots.add(instance.getInstanceClassId());
      fields = SequencesKt.asIterable(instance.readFields());
    } else if (object instanceof HeapObject.HeapObjectArray array) {
      slots.add(array.getArrayClassId());
      LongStream.of(array.readRecord().getElementIds()).forEach(slots);
    }
    for (HeapField field : fields) {
      Long target = field.getValue().getAsObjectId();
      boolean skipped =
          weak == LoadOptions.Weak.SKIP
              && field.getName().equals("referent")
              && field.getDeclaringClass().getName().equals("java.lang.ref.Reference");
      if (target != null && !skipped) {
        slots.add(target);
      }
    }
    return slots.build().toArray();
  }
}
