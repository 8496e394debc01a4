package example.collector;

import dev.greyset.deques.DequeKind;
import dev.greyset.deques.DequeKinds;
import dev.greyset.deques.testing.DequeContract;

class MonitorRingKindTest extends DequeContract {
  @Override
  protected DequeKind kind() {
    return DequeKinds.named("monitor-ring");
  }
}
