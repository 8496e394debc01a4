package dev.greyset.deques.weak;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.deques.internal.memory.Memory;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The model allows what C11 allows in the standard litmus tests, load buffering aside, and forbids
 * what it forbids.
 *
 * <p>Threads are separated by {@code |}, and what follows {@code ;} runs after they have ended. A
 * step is {@code x=1} or {@code x?}, a store or a load; {@code x+} adds one atomically. The prefix
 * {@code r} means release and {@code v} volatile. The outcome is the loads' values as written.
 */
class LitmusTest {
  private static final int SEEDS = 1_500;

  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource(
      textBlock =
          """
          message passing,   x=1 y=1 | y? x?,                      10,   true
          message passing,   x=1 ry=1 | y? x?,                     10,   true
          message passing,   x=1 y=1 | vy? x?,                     10,   true
          message passing,   vx=1 vy=1 | y? vx?,                   10,   true
          message passing,   x=1 ry=1 | vy? x?,                    10,   false
          message passing,   x=1 fence y=1 | vy? x?,               10,   false
          message passing,   fence x=1 y=1 | vy? x?,               10,   true
          release sequence,  x=1 ry=1 | y+ | vy? x?,               20,   false
          release sequence,  x=1 ry=1 y=2 | vy? x?,                20,   true
          causality,         rx=1 | vx? ry=1 | vy? x?,             110,  false
          causality,         rx=1 | vx? y=1 | vy? x?,              110,  true
          store buffering,   rx=1 vy? | ry=1 vx?,                  00,   true
          store buffering,   vx=1 vy? | ry=1 vx?,                  00,   true
          store buffering,   vx=1 y? | vy=1 vx?,                   00,   true
          store buffering,   x=1 fence vy? | y=1 fence vx?,        00,   true
          store buffering,   vx=1 vy? | vy=1 vx?,                  00,   false
          IRIW,              rx=1 | ry=1 | vx? vy? | vy? vx?,      1010, true
          IRIW,              vx=1 | vy=1 | vx? y? | vy? x?,        1010, true
          IRIW,              vx=1 | vy=1 | vx? vy? | vy? vx?,      1010, false
          two plus two,      rx=1 ry=2 | ry=1 rx=2 ; x? y?,        11,   true
          two plus two,      vx=1 vy=2 | vy=1 vx=2 ; x? y?,        11,   false
          coherence,         x=1 x=2 | x? x?,                      12,   true
          coherence,         x=1 x=2 | x? x?,                      21,   false
          coherence,         x=1 x? | x=2,                         0,    false
          coherence,         x=1 x=2 | x? ; x?,                    01,   false
          coherence,         x=1 | x? x=2 ; x?,                    11,   false
          coherence,         x=1 | x=2 | x? x? | x? x?,            1221, false
          atomicity,         x+ | x+ ; x?,                         1,    false
          atomicity,         x+ | x=5 ; x?,                        1,    false
          # C11 and ARM allow this one. The model cannot show it.
          load buffering,    x? y=1 | y? x=1,                      11,   false
          """)
  void outcomes(String name, String program, String outcome, boolean possible) {
    Set<String> seen = new HashSet<>();
    for (int seed = 0; seed < SEEDS && !seen.contains(outcome); seed++) {
      seen.add(run(program, machine(seed)));
    }
    assertThat(seen).allMatch(each -> each.length() == outcome.length());
    assertThat(seen.contains(outcome)).as("%s among %s", outcome, seen).isEqualTo(possible);
  }

  @ParameterizedTest
  @CsvSource({"true, true, false", "false, true, true", "true, false, true"})
  void aLoadIsLateUnlessItHappensBeforeTheNextStore(
      boolean releases, boolean acquires, boolean late) {
    boolean seen = false;
    for (int seed = 0; seed < SEEDS / 10; seed++) {
      Machine machine = machine(seed);
      Memory memory = machine.allocate(2 * Long.BYTES);
      machine.run(
          1,
          () -> {
            machine.relyOn(Long.parseLong(perform("x?", memory)));
            perform(releases ? "ry=1" : "y=1", memory);
          },
          () -> {
            if (perform(acquires ? "vy?" : "y?", memory).equals("1")) {
              perform("x=1", memory);
            }
          });
      seen |= machine.hasLateLoad();
    }
    assertThat(seen).isEqualTo(late);
  }

  private static Machine machine(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return new Machine(random, 1, new NestedScheduler(random, 0.2));
  }

  private static String run(String program, Machine machine) {
    Memory memory = machine.allocate(2 * Long.BYTES);
    String[] parts = program.split(";", -1);
    String[] threads = parts[0].split("\\|", -1);
    String[] loaded = new String[threads.length];
    Runnable[] operations = new Runnable[threads.length];
    Arrays.setAll(operations, i -> (Runnable) () -> loaded[i] = perform(threads[i], memory));
    machine.run(1, operations);
    return String.join("", loaded) + (parts.length > 1 ? perform(parts[1], memory) : "");
  }

  private static String perform(String steps, Memory memory) {
    StringBuilder loaded = new StringBuilder();
    for (String step : steps.strip().split(" ", -1)) {
      long at = step.contains("x") ? 0 : Long.BYTES;
      int value = Character.digit(step.charAt(step.length() - 1), 10);
      switch (step.replace("x", "").replace("y", "").replace("" + value, "")) {
        case "=" -> memory.putLong(at, value);
        case "r=" -> memory.putLongRelease(at, value);
        case "v=" -> memory.putLongVolatile(at, value);
        case "?" -> loaded.append(memory.getLong(at));
        case "v?" -> loaded.append(memory.getLongVolatile(at));
        case "+" -> memory.addAndGetLong(at, 1);
        case "fence" -> memory.releaseFence();
        default -> throw new IllegalArgumentException(step);
      }
    }
    return loaded.toString();
  }
}
