package dev.greyset.heapsim.formats;

import static dev.greyset.heapsim.formats.v8.V8Snapshots.EDGE_FIELDS;
import static dev.greyset.heapsim.formats.v8.V8Snapshots.NODE_FIELDS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapFiles;
import dev.greyset.heapsim.LoadOptions;
import dev.greyset.heapsim.Reachability;
import dev.greyset.heapsim.formats.dacapo.DacapoSnapshots;
import dev.greyset.heapsim.formats.v8.V8Snapshots;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Pipes a ring of objects to a JVM whose Java heap is far smaller than the file. */
@DisabledOnOs(OS.WINDOWS)
class LargeFileTest {
  private static final int MEBIBYTE = 1 << 20;

  private interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  @Test
  void anEdgeListNeedsNoJavaHeap() throws Exception {
    int objects = 1_000_000;
    assertLoadsRing(
        objects,
        out -> {
          for (long i = 0; i < objects; i++) {
            write(out, i * 1_000_003 + "\t" + (i + 1) % objects * 1_000_003 + "\n");
          }
        });
  }

  @Test
  void aV8SnapshotNeedsNoJavaHeap() throws Exception {
    assertLoadsRing(1_000_000, out -> writeV8(out, 1_000_000, 32));
  }

  @Test
  @Tag("stress")
  void aV8SnapshotMayPass2To24NodesAnd2GiB() throws Exception {
    int nodes = (1 << 24) + 1000;
    assertLoadsRing(nodes, out -> writeV8(out, nodes, 1900));
  }

  @Test
  @Tag("thorough")
  void aDacapoSnapshotMayPass2GiB() throws Exception {
    byte[] padding = DacapoSnapshots.encode("spaces { name: '" + "x".repeat(MEBIBYTE) + "' }");
    assertLoadsRing(
        2,
        out -> {
          out.write(DacapoSnapshots.encode("objects { start: 8 edges { objref: 24 } }"));
          for (int i = 0; i < 2050; i++) {
            out.write(padding);
          }
          out.write(
              DacapoSnapshots.encode(
                  "objects { start: 24 edges { objref: 8 } } roots { objref: 8 }"));
        });
  }

  /** One long string comes first, so that the nodes lie on both sides of any offset limit. */
  private static void writeV8(OutputStream out, long nodes, int stringMebibytes)
      throws IOException {
    write(out, "{\"snapshot\":" + V8Snapshots.meta(NODE_FIELDS, EDGE_FIELDS, nodes, nodes));
    write(out, ",\"strings\":[\"");
    byte[] padding = "x".repeat(MEBIBYTE).getBytes(UTF_8);
    for (int i = 0; i < stringMebibytes; i++) {
      out.write(padding);
    }
    write(out, "\"],\"nodes\":");
    for (long i = 0; i < nodes; i++) {
      write(out, (i == 0 ? "[" : "\n,") + "3,1," + (2 * i + 1) + ",24,1,0,0");
    }
    write(out, "],\"edges\":");
    for (long i = 0; i < nodes; i++) {
      write(out, (i == 0 ? "[" : "\n,") + "1,0," + (i + 1) % nodes * NODE_FIELDS.size());
    }
    write(out, "]}");
  }

  private static void write(OutputStream out, String text) throws IOException {
    out.write(text.getBytes(UTF_8));
  }

  private static void assertLoadsRing(long objects, Content content) throws Exception {
    Process loader =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx16m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Loader.class.getName())
            .redirectErrorStream(true)
            .start();
    try {
      String failure = "";
      try (OutputStream out = new BufferedOutputStream(loader.getOutputStream(), 1 << 16)) {
        content.writeTo(out);
      } catch (IOException e) {
        failure = e.toString(); // the loader's output says why it stopped reading
      }
      assertThat(new String(loader.getInputStream().readAllBytes(), UTF_8))
          .as(failure)
          .endsWith(counts(objects, objects, objects));
    } finally {
      loader.destroyForcibly();
    }
  }

  private static String counts(long objects, long references, long marked) {
    return "loaded " + objects + " objects, " + references + " references, " + marked + " marked";
  }

  static final class Loader {
    private Loader() {}

    public static void main(String[] args) throws IOException {
      try (Heap heap = HeapFiles.load(Path.of("/dev/stdin"), LoadOptions.defaults())) {
        System.out.print(
            counts(heap.objectCount(), heap.referenceCount(), Reachability.of(heap).count()));
      }
    }
  }
}
