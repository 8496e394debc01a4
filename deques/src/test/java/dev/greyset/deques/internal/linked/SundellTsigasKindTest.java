package dev.greyset.deques.internal.linked;

import dev.greyset.deques.DequeKind;
import dev.greyset.deques.SundellTsigasKind;

class SundellTsigasKindTest extends LinkedContract {
  @Override
  protected DequeKind kind() {
    return new SundellTsigasKind();
  }
}
