package dev.greyset.heapsim;

import dev.greyset.heapsim.formats.Formats;
import dev.greyset.heapsim.load.Load;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/** Loads heaps from files. */
public final class HeapFiles {
  private HeapFiles() {}

  /**
   * Reads a file or a pipe once, from start to end. Its format, and compression with gzip or zstd,
   * are recognised by content. The caller closes the heap.
   *
   * @throws HeapFormatException if the file is missing, foreign, damaged or too large, or an option
   *     does not apply to it
   */
  public static Heap load(Path file, LoadOptions options) throws IOException {
    return Load.run(file, options, DirectHeapWriter::new, HeapFiles::read);
  }

  private static Heap read(Load load) throws IOException {
    Heap heap = Formats.read(load);
    try {
      long[] roots = load.options().rootUnreferenced() ? andUnreferenced(heap) : heap.roots();
      return heap.with(roots, load.jvm().orElse(null));
    } catch (RuntimeException | Error e) {
      heap.close();
      throw e;
    }
  }

  /** The heap's roots, and then in address order the other objects that no other refers to. */
  private static long[] andUnreferenced(Heap heap) {
    LongArrayList roots = LongArrayList.newListWith(heap.roots());
    BitSet held = new BitSet(Reachability.bit(heap.end() - 1));
    roots.forEach(root -> held.set(Reachability.bit(root)));
    for (long object = heap.start(); object < heap.end(); object += heap.sizeOf(object)) {
      for (int i = heap.slotCount(object) - 1; i >= 0; i--) {
        long target = heap.slot(object, i);
        if (target != object) {
          held.set(Reachability.bit(target));
        }
      }
    }
    for (long object = heap.start(); object < heap.end(); object += heap.sizeOf(object)) {
      if (!held.get(Reachability.bit(object))) {
        roots.add(object);
      }
    }
    return roots.toArray();
  }
}
