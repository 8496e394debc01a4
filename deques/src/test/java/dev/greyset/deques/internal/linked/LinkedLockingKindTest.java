package dev.greyset.deques.internal.linked;

import dev.greyset.deques.DequeKind;
import dev.greyset.deques.LinkedLockingKind;

class LinkedLockingKindTest extends LinkedContract {
  @Override
  protected DequeKind kind() {
    return new LinkedLockingKind();
  }
}
