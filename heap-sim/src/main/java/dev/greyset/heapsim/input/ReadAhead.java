package dev.greyset.heapsim.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * Reads and decompresses on a thread of its own while the caller parses. A failure reaches the
 * caller after the bytes before it. Not for pipes: closing waits for the read under way.
 */
final class ReadAhead extends BulkInputStream {
  private static final int BLOCKS = 4;
  private static final int BLOCK_BYTES = 256 * 1024;

  /** A block that is not full is the last. */
  private record Block(ByteBuffer bytes, @Nullable IOException failure) {}

  private final InputStream in;
  private final ExecutorService reader =
      Executors.newSingleThreadExecutor(task -> new Thread(task, "greyset-read"));
  private final Queue<CompletableFuture<Block>> ahead = new ArrayDeque<>();
  private @Nullable Block current;

  /** For the reading thread alone. */
  private boolean ended;

  ReadAhead(InputStream in) {
    this.in = in;
    for (int i = 0; i < BLOCKS; i++) {
      order(new byte[BLOCK_BYTES]);
    }
  }

  private void order(byte[] buffer) {
    ahead.add(CompletableFuture.supplyAsync(() -> fill(buffer), reader));
  }

  private Block fill(byte[] buffer) {
    int length = 0;
    IOException failure = null;
    try {
      while (!ended && length < buffer.length) {
        int read = in.read(buffer, length, buffer.length - length);
        ended = read < 0;
        length += Math.max(0, read);
      }
    } catch (IOException e) {
      ended = true;
      failure = e;
    }
    return new Block(ByteBuffer.wrap(buffer, 0, length), failure);
  }

  @Override
  public int read(byte[] into, int from, int count) throws IOException {
    Block block = current == null ? next() : current;
    if (block.bytes().position() == BLOCK_BYTES) {
      order(block.bytes().array());
      block = next();
    }
    current = block;
    int read = Math.min(count, block.bytes().remaining());
    if (read > 0 || count == 0) {
      block.bytes().get(into, from, read);
      return read;
    }
    if (block.failure() != null) {
      throw block.failure();
    }
    return -1;
  }

  private Block next() {
    return Futures.join(ahead.remove());
  }

  @Override
  public void close() throws IOException {
    reader.shutdown();
    // A decompressor's native state must not be freed under the reading thread.
    ahead.forEach(block -> block.handle((done, failure) -> true).join());
    in.close();
  }
}
