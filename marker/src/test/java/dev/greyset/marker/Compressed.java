package dev.greyset.marker;

/** Another model's graph with compressed slots. Whatever lies outside the space becomes a null. */
record Compressed(ObjectModel model, long compressionBase, int compressionShift, int nullNumber)
    implements CompressedModel {
  static Compressed of(TestGraph graph) {
    return new Compressed(graph, TestGraph.START - 8, 3, 0);
  }

  @Override
  public Space space() {
    return model.space();
  }

  @Override
  public int slotCount(long object) {
    return model.slotCount(object);
  }

  @Override
  public long slot(long object, int index) {
    return model.slot(object, index);
  }

  @Override
  public long sizeOf(long object) {
    return model.sizeOf(object);
  }

  @Override
  public void copyBlock(long object, int first, int slotCount, long[] into, int at) {
    throw new AssertionError("the compressed copy takes its place");
  }

  @Override
  public void copyCompressedBlock(long object, int first, int slotCount, int[] into, int at) {
    long[] block = new long[8];
    model.copyBlock(object, first, slotCount, block, 0);
    Space space = space();
    for (int i = 0; i < block.length; i++) {
      into[at + i] =
          space.contains(block[i])
              ? (int) ((block[i] - compressionBase) >>> compressionShift)
              : nullNumber;
    }
  }
}
