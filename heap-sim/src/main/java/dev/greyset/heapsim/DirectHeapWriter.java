package dev.greyset.heapsim;

import dev.greyset.deques.internal.memory.NativeMemory;
import dev.greyset.heapsim.load.HeapWriter;

/** Gives the file readers the heap's layout without making it public. */
final class DirectHeapWriter implements HeapWriter {
  private final NativeMemory memory;
  private long end;
  private boolean handedOver;

  DirectHeapWriter(long bytes) {
    end = Layout.START + bytes;
    memory = Layout.allocate(end);
  }

  @Override
  public void touch(long offset) {
    memory.putByte(Layout.START + offset, (byte) 0);
  }

  @Override
  public void cutTo(long bytes) {
    end = Math.min(end, Layout.START + bytes);
  }

  @Override
  public long start() {
    return Layout.START;
  }

  @Override
  public void putHeader(long object, int slots, long size) {
    memory.putInt(object, slots);
    memory.putInt(object + Layout.SIZE_FIELD, Layout.compress(size));
  }

  @Override
  public void putSlot(long object, int index, long target) {
    memory.putInt(Layout.slotOffset(object, index), Layout.compress(target));
  }

  @Override
  public int slotCount(long object) {
    return memory.getInt(object);
  }

  @Override
  public long slot(long object, int index) {
    return Layout.expand(memory.getInt(Layout.slotOffset(object, index)));
  }

  @Override
  public Heap finish(long[] roots) {
    return handOver(Heap.counting(memory, end, roots));
  }

  @Override
  public Heap finish(long[] roots, long objects, long references) {
    return handOver(new Heap(memory, end, roots, objects, references));
  }

  private Heap handOver(Heap heap) {
    handedOver = true;
    return heap;
  }

  @Override
  public void close() {
    if (!handedOver) {
      memory.free();
    }
  }
}
