package example.semispace;

import dev.greyset.marker.MarkResult;
import dev.greyset.marker.Marker;
import dev.greyset.marker.MarkerOptions;
import dev.greyset.marker.Roots;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import net.openhft.chronicle.core.UnsafeMemory;

/**
 * A heap that grows as needed, collected by copying all that is live to other chunks. A reference
 * is an address, and null is 0. The one mutator thread is trusted to keep every reference that is
 * to outlast a collection in a stack or an object, and to use none after {@link #close}.
 */
public final class Semispace implements AutoCloseable {
  private final Chunks chunks = new Chunks();
  private final List<Chunks.Buffer> buffers;
  private final Marker marker;

  public Semispace(MarkerOptions options) {
    buffers = Stream.generate(() -> chunks.new Buffer()).limit(options.threads()).toList();
    marker = new Marker(new Evacuation(buffers), options);
  }

  /** Makes an object whose fields, all zero, are references and then plain data. */
  public long allocate(int references, int dataWords) {
    long fields = (long) references + dataWords;
    if (references < 0 || dataWords < 0 || fields < 1 || fields >= Chunks.BYTES / Layout.WORD) {
      throw new IllegalArgumentException(
          "an object cannot have " + references + " references and " + dataWords + " data words");
    }
    long header = Layout.header(references, (int) fields);
    long object = buffers.get(0).allocate(Layout.bytes(header));
    UnsafeMemory.INSTANCE.setMemory(object, Layout.bytes(header), (byte) 0);
    UnsafeMemory.unsafePutLong(object, header);
    return object;
  }

  public long get(long object, int field) {
    return Layout.get(object, Objects.checkIndex(field, Layout.fields(Layout.headerOf(object))));
  }

  public void set(long object, int field, long value) {
    Layout.set(object, Objects.checkIndex(field, Layout.fields(Layout.headerOf(object))), value);
  }

  /** Moves every object that the stacks keep alive, updates the stacks, and frees the rest. */
  public MarkResult collect(List<long[]> stacks) {
    int fromSpace = chunks.inUse();
    buffers.forEach(Chunks.Buffer::leaveChunk);
    MarkResult result =
        marker.mark(Roots.inParallel(stacks.stream().map(Semispace::scanOf).toList()));
    result.requireCompleted();
    chunks.releaseOldest(fromSpace);
    return result;
  }

  private static Roots.Task scanOf(long[] stack) {
    return tracing -> {
      for (int i = 0; i < stack.length; i++) {
        stack[i] = tracing.trace(stack[i]);
      }
    };
  }

  /** The objects that the last collection kept. */
  public long survivors() {
    return marker.markedObjects();
  }

  /** The memory of the chunks in use. */
  public long bytes() {
    return chunks.inUse() * Chunks.BYTES;
  }

  @Override
  public void close() {
    marker.close();
    chunks.close();
  }
}
