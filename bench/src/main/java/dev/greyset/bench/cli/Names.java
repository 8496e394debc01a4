package dev.greyset.bench.cli;

import dev.greyset.deques.DequeKind;
import dev.greyset.deques.DequeKinds;
import dev.greyset.marker.OverflowPolicy;
import java.util.Iterator;

/** The names that help texts list. They include those of plug-ins on the class path. */
public final class Names {
  /** Matches the commas between deque kinds. One before key=value continues a kind's options. */
  public static final String BETWEEN_KINDS = ",(?![^,:]*=)";

  private Names() {}

  /** The deque kinds. */
  public static final class Kinds implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return DequeKinds.all().stream().map(DequeKind::name).iterator();
    }
  }

  /** The overflow policies. */
  public static final class Policies implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return OverflowPolicy.all().stream().map(OverflowPolicy::name).iterator();
    }
  }
}
