package dev.greyset.heapsim.assembly;

import dev.greyset.deques.internal.memory.NativeMemory;
import dev.greyset.heapsim.load.Load;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/**
 * A sequence of unsigned longs in a load's native memory, in which small values take few bytes.
 * Touching fresh pages is the largest cost of a load, so packing saves time as well as memory.
 *
 * <p>A value's first three bits count the bytes after its first. That takes one load or store to
 * decode or encode, and no branch that depends on the length.
 */
final class PackedLongs {
  private static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final int BLOCK_BYTES = 128 * 1024;
  private static final int LENGTH_BITS = 3;

  /** The length code of a value that follows as eight plain bytes. */
  private static final int PLAIN = 7;

  private static final int BUFFER_BYTES = BLOCK_BYTES + 1 + Long.BYTES;

  private final Load load;
  private final List<NativeMemory> blocks = new ArrayList<>();
  private final byte[] tail = new byte[BUFFER_BYTES];
  private int tailBytes;
  private long size;

  PackedLongs(Load load) {
    this.load = load;
  }

  long size() {
    return size;
  }

  void add(long value) {
    int more = (Long.SIZE + LENGTH_BITS - 1 - Long.numberOfLeadingZeros(value)) >>> 3;
    if (more < PLAIN) {
      LONG.set(tail, tailBytes, value << LENGTH_BITS | more);
      tailBytes += 1 + more;
    } else {
      tail[tailBytes] = PLAIN;
      LONG.set(tail, tailBytes + 1, value);
      tailBytes += 1 + Long.BYTES;
    }
    size++;
    if (tailBytes >= BLOCK_BYTES) {
      flush();
    }
  }

  private void flush() {
    NativeMemory block = load.allocate(tailBytes);
    block.putBytes(0, tail, 0, tailBytes);
    blocks.add(block);
    tailBytes = 0;
  }

  /** Ends a stretch of values, which can now be read. Returns where the next one will start. */
  int cut() {
    if (tailBytes > 0) {
      flush();
    }
    return blocks.size();
  }

  /** Reads, on any thread, once nothing more is added. */
  final class Reader {
    private final byte[] buffer = new byte[BUFFER_BYTES];
    private int nextBlock;
    private int position;
    private int limit;

    /** Moves to where a {@link #cut} was made. */
    void seek(int cut) {
      nextBlock = cut;
      position = limit;
    }

    long next() {
      if (position == limit) {
        fill();
      }
      long word = (long) LONG.get(buffer, position);
      int more = (int) word & PLAIN;
      if (more == PLAIN) {
        position += 1 + Long.BYTES;
        return (long) LONG.get(buffer, position - Long.BYTES);
      }
      position += 1 + more;
      int unused = Byte.SIZE * (Long.BYTES - 1 - more);
      return word << unused >>> (unused + LENGTH_BITS);
    }

    private void fill() {
      NativeMemory block = blocks.get(nextBlock++);
      position = 0;
      limit = (int) block.size();
      block.getBytes(0, buffer, 0, limit);
    }
  }
}
