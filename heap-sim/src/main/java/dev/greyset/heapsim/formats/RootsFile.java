package dev.greyset.heapsim.formats;

import dev.greyset.heapsim.HeapFormatException;
import dev.greyset.heapsim.LoadOptions;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/** Reads a file of root ids, one a line, decimal or hexadecimal with 0x. */
final class RootsFile {
  private RootsFile() {}

  static long[] read(Path file) throws IOException {
    LongArrayList ids = new LongArrayList();
    try (Input input = Input.open(file, LoadOptions.defaults().progress());
        BufferedReader lines =
            new BufferedReader(new InputStreamReader(input, StandardCharsets.UTF_8))) {
      long number = 1;
      for (String line = lines.readLine(); line != null; line = lines.readLine(), number++) {
        String id = line.strip();
        try {
          if (id.startsWith("0x")) {
            ids.add(Long.parseUnsignedLong(id.substring(2), 16));
          } else if (!id.isEmpty()) {
            ids.add(Long.parseUnsignedLong(id));
          }
        } catch (NumberFormatException e) {
          throw new HeapFormatException(file + ": line " + number + ": not an id");
        }
      }
    }
    return ids.toArray();
  }
}
