package dev.greyset.heapsim.formats;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.luben.zstd.Zstd;
import dev.greyset.heapsim.Generators;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapImage;
import dev.greyset.heapsim.formats.ReaderContract.Use;
import dev.greyset.heapsim.formats.dacapo.DacapoSnapshots;
import dev.greyset.heapsim.formats.hprof.Hprof;
import dev.greyset.heapsim.formats.v8.V8Snapshots;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.GZIPOutputStream;

/**
 * A small valid file, for mutation and fuzzing to start from, and the uses that it is valid for.
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
record Seed(String name, byte[] bytes, List<Use> uses) {
  private static final int IMAGE_HEADER_BYTES = 40;

  static List<Seed> all() throws IOException {
    List<Use> hprofUses = List.copyOf(EnumSet.complementOf(EnumSet.of(Use.ROOTS_FILE)));
    List<Use> text = List.of(Use.DEFAULTS, Use.CHOSEN_ROOTS);
    List<Use> v8 = List.of(Use.DEFAULTS, Use.SKIP_WEAK, Use.DROP_PAYLOAD, Use.CHOSEN_ROOTS);
    String metaLast =
        V8Snapshots.write(V8Snapshots.NODE_FIELDS, V8Snapshots.EDGE_FIELDS, "edges nodes snapshot");
    String snap =
        "# Nodes: 3 Edges: 4\n# From\tTo\n1\t20\n20\t0x12c\n300 1\n1\t18446744073709551615\n";
    String csv = "My graph\r\n\"weight\",\"to\",\"from\"\r\n1.5,20,1\r\n,3.0,\"20\" # x\r\n";
    String matrix = "%%MatrixMarket matrix coordinate real symmetric\n%\n4 4 2\n2 1 .5\n3 3 1\n";
    return List.of(
        new Seed("hprof", hprof("1.0.2", 8), hprofUses),
        new Seed("hprof-android", hprof("1.0.3", 4), hprofUses),
        new Seed("image", image(), List.of(Use.DEFAULTS)),
        new Seed("v8", V8Snapshots.usual().getBytes(UTF_8), v8),
        new Seed("v8-meta-last", metaLast.getBytes(UTF_8), v8),
        new Seed(
            "dacapo",
            DacapoSnapshots.encode(DacapoSnapshots.USUAL),
            List.of(Use.DEFAULTS, Use.DROP_PAYLOAD, Use.CHOSEN_ROOTS)),
        new Seed("edge-list", snap.getBytes(UTF_8), text),
        new Seed("plain-edge-list", "a b c\n1 2 1\n2 3 1\n3 1 7\n".getBytes(UTF_8), text),
        new Seed("konect", "% bip unweighted\n% 3 2 2\n1 1\n1 2\n2 1\n".getBytes(UTF_8), text),
        new Seed("csv", csv.getBytes(UTF_8), text),
        new Seed("utf-16", csv.getBytes(UTF_16), text),
        new Seed("matrix-market", matrix.getBytes(UTF_8), text),
        new Seed("roots", "root;note\n1;a\n0x14;b\n".getBytes(UTF_8), List.of(Use.ROOTS_FILE)));
  }

  /** Two members, as jcmd writes them. */
  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream members = new ByteArrayOutputStream();
    int half = bytes.length / 2;
    for (int[] range : new int[][] {{0, half}, {half, bytes.length - half}}) {
      try (OutputStream out = new GZIPOutputStream(members)) {
        out.write(bytes, range[0], range[1]);
      }
    }
    return members.toByteArray();
  }

  static byte[] zstd(byte[] bytes) {
    return Zstd.compress(bytes);
  }

  /** Mends a heap image's checksums, so that damage reaches the checks behind them. */
  static byte[] resealed(byte[] bytes) {
    if (bytes.length < IMAGE_HEADER_BYTES || bytes[0] != (byte) 0x89) {
      return bytes;
    }
    ByteBuffer image = ByteBuffer.wrap(bytes.clone()).order(ByteOrder.LITTLE_ENDIAN);
    for (int end : new int[] {IMAGE_HEADER_BYTES, bytes.length}) {
      CRC32C checksum = new CRC32C();
      checksum.update(image.slice(0, end - Integer.BYTES));
      image.putInt(end - Integer.BYTES, (int) checksum.getValue());
    }
    byte[] sealed = new byte[bytes.length];
    image.get(sealed);
    return sealed;
  }

  /** Every kind of object, an instance before its classes, a weak field, and a second dump. */
  private static byte[] hprof(String version, int idSize) {
    Hprof file = new Hprof(version, idSize);
    file.string(1, "referent").string(9, "java/lang/ref/Reference").loadClass(16, 9);
    if (idSize == Long.BYTES) {
      file.string(2, "size").string(8, "jdk/internal/vm/StackChunk").loadClass(48, 8);
    }
    file.root(0x1000).instance(0x1000, 32, 0x1040).u1(0x05).ids(16).segment();
    file.type(16, 0, Hprof.REFERENCE).classStart(32, 16, 0x1000, 0, 0);
    file.u2(1).u2(1).u1(Hprof.REFERENCE).ids(0x1020).u2(1).ids(2).u1(Hprof.INT).u4(7).u2(0);
    file.array(0x1020, 16, 0x1000, 0, 0x999).bytes(0x1040, 3).instance(0x1060, 16, 0x1020);
    if (version.equals("1.0.3")) {
      file.u1(0xFE).u4('A').ids(9).u1(0x89).ids(0x1040);
      file.primitivesWithoutData(0x1080, Hprof.LONG, 5);
      file.type(48, 0, Hprof.INT, Hprof.INT, Hprof.REFERENCE, Hprof.LONG);
      file.instanceStart(0x2000, 48, 20).u4(3).u4(0).ids(0x2010).zeros(8).bytes(0x2010, 3);
    } else {
      file.type(48, 0, Hprof.BYTE, Hprof.INT).instanceStart(0x2000, 48, 5).u1(0).u4(9);
    }
    return file.segment().end().type(16, 0).root(16).dump().toBytes();
  }

  private static byte[] image() throws IOException {
    Path file = Files.createTempFile("greyset", "");
    try (Heap heap = Generators.generate("random:objects=12,seed=1")) {
      HeapImage.write(heap, file);
      return Files.readAllBytes(file);
    } finally {
      Files.delete(file);
    }
  }

  @Override
  public String toString() {
    return name;
  }
}
