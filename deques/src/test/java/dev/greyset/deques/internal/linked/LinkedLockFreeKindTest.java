package dev.greyset.deques.internal.linked;

import dev.greyset.deques.DequeKind;
import dev.greyset.deques.LinkedLockFreeKind;

class LinkedLockFreeKindTest extends LinkedContract {
  @Override
  protected DequeKind kind() {
    return new LinkedLockFreeKind();
  }
}
