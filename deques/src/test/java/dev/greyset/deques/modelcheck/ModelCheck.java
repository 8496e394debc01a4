package dev.greyset.deques.modelcheck;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.jetbrains.lincheck.datastructures.ManagedStrategyGuarantee;
import org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;

/**
 * Has Lincheck explore the interleavings of one owner and several thieves on a {@link DequeModel}.
 * Each must be linearizable, apart from what the model's {@link StealRule} allows, and obstruction
 * free. Lincheck assumes sequential consistency, so this says nothing about fences.
 *
 * <pre>{@code
 * ModelCheck.of(Abp.class).classicRaces().randomScenarios(4).run();
 * }</pre>
 */
public final class ModelCheck {
  private final Class<? extends DequeModel> model;
  private final List<String> scenarios = new ArrayList<>();
  private final List<ManagedStrategyGuarantee> guarantees = new ArrayList<>();
  private int interleavings = 300;
  private boolean obstructionFree = true;

  private ModelCheck(Class<? extends DequeModel> model) {
    this.model = model;
  }

  public static ModelCheck of(Class<? extends DequeModel> model) {
    return new ModelCheck(model);
  }

  /**
   * Adds scenarios, each written {@code before | owner | thief | thief}: what runs alone first,
   * then up to three threads. The words are {@code push}, {@code pop} and {@code steal}; {@code
   * push3} is a {@code pushAll} of three and {@code pop2} a {@code popSome} of at most two; {@code
   * steal2} is a {@code stealSome}. Every entry is different, and the deque is drained at the end.
   */
  public ModelCheck scenarios(String... texts) {
    scenarios.addAll(List.of(texts));
    return this;
  }

  /** Adds the races that every work-stealing deque has. They suit a capacity of 3 or 4. */
  public ModelCheck classicRaces() {
    return scenarios(
        "push | pop push pop | steal | steal", // the last entry
        "push | pop push | steal", // the top returns to where a thief saw it
        "push | pop push | steal | steal", // the same, after the owner lost the last entry
        "push2 | pop pop | steal steal", // the ends meet
        "push3 | pop3 push2 | steal steal", // a batch reaches the top
        "push3 steal | push push push | steal steal", // a stolen entry's slot is reused
        "| push2 pop2 push | steal steal"); // thieves watch a deque fill
  }

  /** A check for every build: the owner and a thief race for the last entry, which is replaced. */
  public ModelCheck briefly() {
    return scenarios("push | pop push | steal").interleavings(60);
  }

  /** Adds random scenarios, the same ones in every run. */
  public ModelCheck randomScenarios(int count) {
    Random random = new Random(count);
    for (int i = 0; i < count; i++) {
      scenarios.add(Scenario.random(random));
    }
    return this;
  }

  /** Sets the most interleavings tried per scenario, those with the fewest switches first. */
  public ModelCheck interleavings(int most) {
    interleavings = most;
    return this;
  }

  /** Hides the methods of this name from Lincheck, so that each runs between two steps. */
  public ModelCheck atomic(String method) {
    guarantees.add(
        ManagedStrategyGuaranteeKt.forClasses(anyClass -> true).methods(method).ignore());
    return this;
  }

  /** Leaves out obstruction freedom, for a kind that takes locks. */
  public ModelCheck blocking() {
    obstructionFree = false;
    return this;
  }

  /** Throws an {@link AssertionError} that shows the interleaving, if one is illegal. */
  public void run() {
    if (scenarios.isEmpty()) {
      throw new IllegalStateException("no scenarios to check");
    }
    ModelCheckingOptions options =
        new ModelCheckingOptions()
            .iterations(0)
            .invocationsPerIteration(interleavings)
            .checkObstructionFreedom(obstructionFree)
            // Minimising could drop the final drain, and then report that instead.
            .minimizeFailedScenario(false)
            .sequentialSpecification(model)
            .verifier(DequeVerifier.class);
    scenarios.forEach(text -> options.addCustomScenario(Scenario.parse(text)));
    guarantees.forEach(options::addGuarantee);
    options.check(model);
  }
}
