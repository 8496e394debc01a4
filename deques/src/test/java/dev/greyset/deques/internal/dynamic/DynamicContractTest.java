package dev.greyset.deques.internal.dynamic;

import dev.greyset.deques.DequeKind;
import dev.greyset.deques.DynamicKind;
import dev.greyset.deques.DynamicWideKind;
import dev.greyset.deques.internal.BuiltInContract;
import org.junit.jupiter.api.Nested;

class DynamicContractTest {
  private abstract static class Configuration extends BuiltInContract {
    private final DequeKind kind;
    private final String options;

    Configuration(DequeKind kind, String options) {
      this.kind = kind;
      this.options = options;
    }

    @Override
    protected DequeKind kind() {
      return kind;
    }

    @Override
    protected String options() {
      return options;
    }
  }

  @Nested
  class Defaults extends Configuration {
    Defaults() {
      super(new DynamicKind(), "");
    }
  }

  @Nested
  class SmallestNodes extends Configuration {
    SmallestNodes() {
      super(new DynamicKind(), "node=2,group=1");
    }
  }

  @Nested
  class BothEnhancements extends Configuration {
    BothEnhancements() {
      super(new DynamicKind(), "node=8,group=2,reset=true,base=25%");
    }
  }

  @Nested
  class Wide extends Configuration {
    Wide() {
      super(new DynamicWideKind(), "");
    }
  }

  @Nested
  class WideWithBothEnhancements extends Configuration {
    WideWithBothEnhancements() {
      super(new DynamicWideKind(), "node=2,group=1,reset=true,base=25%");
    }
  }
}
