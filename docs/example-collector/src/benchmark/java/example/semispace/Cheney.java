package example.semispace;

import java.util.ArrayList;
import java.util.List;
import net.openhft.chronicle.core.UnsafeMemory;

/** The sequential collector of Cheney (CACM, 1970), on the same layout and chunks. */
final class Cheney implements AutoCloseable {
  private final Chunks chunks = new Chunks();

  /** The start and end of each full chunk of to-space. */
  private final List<long[]> filled = new ArrayList<>();

  private long start;
  private long next;
  private long end;

  long allocate(int references, int dataWords) {
    long header = Layout.header(references, references + dataWords);
    long object = bump(Layout.bytes(header));
    UnsafeMemory.INSTANCE.setMemory(object, Layout.bytes(header), (byte) 0);
    UnsafeMemory.unsafePutLong(object, header);
    return object;
  }

  private long bump(long bytes) {
    if (end - next < bytes) {
      filled.add(new long[] {start, next});
      start = chunks.take();
      next = start;
      end = start + Chunks.BYTES;
    }
    next += bytes;
    return next - bytes;
  }

  /** Returns how many objects it kept. */
  long collect(List<long[]> stacks) {
    int fromSpace = chunks.inUse();
    filled.clear();
    start = next;
    end = next;
    for (long[] stack : stacks) {
      for (int i = 0; i < stack.length; i++) {
        stack[i] = stack[i] == 0 ? 0 : forward(stack[i]);
      }
    }
    long kept = 0;
    for (int chunk = 0; chunk <= filled.size(); chunk++) {
      kept += scan(chunk);
    }
    chunks.releaseOldest(fromSpace);
    return kept;
  }

  private long scan(int chunk) {
    long kept = 0;
    long object = chunk < filled.size() ? filled.get(chunk)[0] : start;
    for (long limit; object < (limit = chunk < filled.size() ? filled.get(chunk)[1] : next); ) {
      for (; object < limit; kept++) {
        long header = Layout.headerOf(object);
        for (int i = 0; i < Layout.references(header); i++) {
          long target = Layout.get(object, i);
          if (target != 0) {
            Layout.set(object, i, forward(target));
          }
        }
        object += Layout.bytes(header);
      }
    }
    return kept;
  }

  private long forward(long object) {
    long header = Layout.headerOf(object);
    if ((header & Layout.FORWARDED) != 0) {
      return header - Layout.FORWARDED;
    }
    long copy = bump(Layout.bytes(header));
    Layout.copy(object, header, copy);
    UnsafeMemory.unsafePutLong(object, copy + Layout.FORWARDED);
    return copy;
  }

  @Override
  public void close() {
    chunks.close();
  }
}
