package dev.greyset.heapsim.formats.hprof;

import static dev.greyset.heapsim.formats.hprof.Hprof.LONG;
import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapFiles;
import dev.greyset.heapsim.LoadOptions;
import dev.greyset.heapsim.formats.LoadedGraph;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HprofLimitsTest {
  @TempDir Path dir;

  /** The array's data is a hole in the file, and its payload is never touched in the heap. */
  @Test
  @Tag("thorough")
  void aRecordOver2GibHoldsAnArrayWhoseByteLengthOverflowsAnInt() throws IOException {
    long elements = (1L << 28) + 1;
    Hprof after = new Hprof(8);
    int header = after.toBytes().length;
    int afterBytes = after.array(8, 0, 16).root(8).pendingBytes();
    byte[] tail = after.bare().end().toBytes();
    Hprof before = new Hprof(8).primitivesStart(16, LONG, elements);
    byte[] head = before.record(0x1C, before.pendingBytes() + 8 * elements + afterBytes).toBytes();
    Path file = dir.resolve("large");
    try (FileChannel out =
        FileChannel.open(
            file,
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.WRITE,
            StandardOpenOption.SPARSE)) {
      out.write(ByteBuffer.wrap(head));
      out.write(ByteBuffer.wrap(tail, header, tail.length - header), head.length + 8 * elements);
    }

    try (Heap heap = HeapFiles.load(file, LoadOptions.defaults())) {
      assertThat(heap.objectCount()).isEqualTo(2);
      assertThat(heap.sizeOf(heap.slot(heap.roots()[0], 1))).isEqualTo(16 + 8 * elements);
    }
  }

  @Test
  void aHeapOver32GibIsRefusedAtOnceAndFitsWithoutItsPayload() throws IOException {
    Hprof file = new Hprof("1.0.3", 8).root(3);
    for (int id = 1; id <= 3; id++) {
      file.primitivesWithoutData(id, LONG, Integer.MAX_VALUE);
    }
    byte[] unfinished = file.segment().toBytes();
    LoadOptions drop = LoadOptions.defaults().withPayload(LoadOptions.Payload.DROP);

    assertThat(LoadedGraph.refusal(unfinished, LoadOptions.defaults()))
        .contains("32 GiB", "--payload drop");
    assertThat(LoadedGraph.of(file.end().toBytes(), drop).sizes()).containsExactly(16L, 16L, 16L);
  }
}
