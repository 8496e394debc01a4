package dev.greyset.bench.results;

import java.io.Serializable;

/**
 * The heap that was marked.
 *
 * @param name the file name or generator, as the user gave it
 * @param identity equal for heaps with the same structure and roots, such as an image's checksum
 */
public record HeapInfo(String name, String identity, long objects, long references, long roots)
    implements Serializable {
  public HeapInfo {
    Require.present("name", name);
    Require.present("identity", identity);
    Require.atLeast(0, "a heap's counts", objects, references, roots);
  }
}
