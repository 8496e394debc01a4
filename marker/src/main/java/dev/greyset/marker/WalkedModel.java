package dev.greyset.marker;

/**
 * A model with references that have no index, such as those of a stack map or a bitmap. Any slots
 * that it also offers are followed as usual, and only those can be split among workers.
 */
public interface WalkedModel extends ObjectModel {
  /**
   * Traces those of an object's references that are not among its slots. It is called once for each
   * marked object, unless the overflow policy {@linkplain OverflowPolicy#rescans rescans}.
   */
  void walk(long object, Tracing tracing);

  @Override
  default int slotCount(long object) {
    return 0;
  }

  @Override
  default long slot(long object, int index) {
    throw new IllegalStateException("a model that overrides slotCount must override slot too");
  }
}
