package dev.greyset.deques.internal.array;

import dev.greyset.deques.ChaseLevKind;
import dev.greyset.deques.DequeKind;
import dev.greyset.deques.internal.BuiltInContract;

/** The contract while arrays change hands all the time, in a pool of many words. */
class ChaseLevTinyArraysTest extends BuiltInContract {
  @Override
  protected DequeKind kind() {
    return new ChaseLevKind();
  }

  @Override
  protected String options() {
    return "initial=2";
  }

  @Override
  protected long budgetBytes() {
    return 20_000;
  }
}
