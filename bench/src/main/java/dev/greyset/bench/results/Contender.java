package dev.greyset.bench.results;

import dev.greyset.marker.MarkerOptions;
import dev.greyset.marker.OverflowPolicy;
import dev.greyset.marker.Preset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The parts that distribute a marker's work, each as its option spells it.
 *
 * @param preset the preset that they were taken from, though some may have been replaced since
 * @param overflow the policy in force, even if it was the kind's default
 */
public record Contender(@Nullable String preset, String deque, String overflow, String steal) {
  /** The default, and the only steal policy of files that name none. */
  public static final String USUAL_STEAL = "best-of-two";

  /** A deque kind with its default policies. */
  public static Contender ofKind(String deque) {
    String overflow = MarkerOptions.defaults().withDeque(deque).overflowPolicy().name();
    return new Contender(null, deque, overflow, USUAL_STEAL);
  }

  public static Contender ofPreset(String name) {
    Preset preset = Preset.named(name);
    return new Contender(preset.name(), preset.deque(), preset.overflow(), preset.steal());
  }

  /** With the policy under which to search for its least budget, which is usually {@code fail}. */
  public Contender withinBudget() {
    return with(null, OverflowPolicy.named(overflow).withinBudget().name(), null);
  }

  /** With those parts replaced that are not null. */
  public Contender with(@Nullable String deque, @Nullable String overflow, @Nullable String steal) {
    return new Contender(
        preset,
        deque == null ? this.deque : deque,
        overflow == null ? this.overflow : overflow,
        steal == null ? this.steal : steal);
  }

  /** The preset or else the kind: what {@code --baseline} names. */
  public String origin() {
    return preset == null ? deque : preset;
  }

  /** What tables and charts call it, such as {@code abp/random}. They show the policy apart. */
  public String name() {
    String own = known().map(Preset::steal).orElse(USUAL_STEAL);
    return origin() + (steal.equals(own) ? "" : "/" + steal);
  }

  /** Whether the overflow policy is its preset's, and so goes without saying. */
  public boolean hasPresetOverflow() {
    return known().filter(own -> own.overflow().equals(overflow)).isPresent();
  }

  /** A file may name a preset that this version lacks. */
  private Optional<Preset> known() {
    return Preset.all().stream().filter(each -> each.name().equals(preset)).findAny();
  }

  /** Throws if a part is unknown. */
  public MarkerOptions options() {
    return MarkerOptions.defaults().withDeque(deque).withOverflow(overflow).withSteal(steal);
  }
}
