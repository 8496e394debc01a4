package dev.greyset.bench.cli;

import dev.greyset.deques.DequeKind;
import dev.greyset.deques.DequeKinds;
import dev.greyset.marker.Loop;
import dev.greyset.marker.OverflowPolicy;
import dev.greyset.marker.Preset;
import dev.greyset.marker.StealPolicy;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;

/** The names that help texts list. They include those of plug-ins on the class path. */
public final class Names {
  /** Matches the commas between deque kinds. One before key=value continues a kind's options. */
  public static final String BETWEEN_KINDS = ",(?![^,:]*=)";

  private Names() {}

  public static List<String> kinds() {
    return DequeKinds.all().stream().map(DequeKind::name).toList();
  }

  public static List<String> presets() {
    return Preset.all().stream().map(Preset::name).toList();
  }

  /** A loop as options and files spell it. */
  public static String of(Loop loop) {
    return loop.name().toLowerCase(Locale.ROOT);
  }

  /** The deque kinds. */
  public static final class Kinds implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return kinds().iterator();
    }
  }

  /** The presets. */
  public static final class Presets implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return presets().iterator();
    }
  }

  /** The steal policies. */
  public static final class StealPolicies implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return StealPolicy.all().stream().map(StealPolicy::name).iterator();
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
