package dev.greyset.bench.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.greyset.bench.measure.Turns.Entrant;
import dev.greyset.bench.measure.Turns.Transcript;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class TurnsTest {
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  /** Logs each step's start and end, and in between evaluates $3 if the step is $2. */
  private static final String SCRIPT =
      """
      step() {
        echo "$name $1" >> log
        if [ "$1" = "$when" ]; then eval "$deed"; fi
        echo "$name did $1" >> log
        printf '%s\\ngreyset-done\\n' "$name $1"
      }
      name=$1 when=$2 deed=$3
      step start
      while read -r request; do step "$request"; done
      step end
      """;

  private final List<ProcessHandle> started = new ArrayList<>();

  @TempDir Path directory;

  private Entrant child(String name, String when, String deed) {
    return () -> {
      ProcessBuilder shell = new ProcessBuilder("sh", "-c", SCRIPT, "sh", name, when, deed);
      ChildProcess process = new ChildProcess(shell.directory(directory.toFile()));
      started.add(process.handle());
      return process;
    };
  }

  private Entrant child(String name) {
    return child(name, "never", "");
  }

  private static List<Transcript> launch(Duration timeout, int rounds, Entrant... entrants)
      throws IOException {
    try (CompetingLoad none = new CompetingLoad(0)) {
      return new Turns(none, timeout).launch(List.of(entrants), rounds);
    }
  }

  private List<String> log(String pattern) throws IOException {
    return Files.readAllLines(directory.resolve("log")).stream()
        .filter(line -> line.matches(pattern))
        .toList();
  }

  private static Transcript whole(String name, int rounds) {
    return new Transcript(
        List.of(name + " start"),
        Collections.nCopies(rounds, List.of(name + " run", name + " check")),
        List.of(name + " finish"),
        null,
        false);
  }

  private static ChildProcess.Exit failure(Transcript transcript) {
    return Objects.requireNonNull(transcript.failure(), "it did not fail");
  }

  @AfterEach
  void noProcessSurvives() {
    List<ProcessHandle> survivors = started.stream().filter(ProcessHandle::isAlive).toList();
    survivors.forEach(ProcessHandle::destroyForcibly);
    assertThat(survivors).isEmpty();
  }

  @Test
  void allAreAliveAtOnceAndOneRunsAtATimeInChangingOrder() throws IOException {
    assertThat(launch(PATIENCE, 20, child("a"), child("b"), child("c")))
        .containsExactly(whole("a", 20), whole("b", 20), whole("c", 20));
    assertThat(log(".*").subList(0, 6)).allMatch(line -> line.endsWith("start"));
    assertThat(log(". (finish|end)").toString()).matches(".(. finish, ){3}(. end(, )?){3}.");
    assertThat(String.join(",", log(".*(run|check)")))
        .matches("((.) run,\\2 did run,\\2 check,\\2 did check,?){60}");
    List<String> runs = log(". run");
    assertThat(IntStream.range(0, 20).mapToObj(i -> runs.subList(3 * i, 3 * i + 3)).distinct())
        .hasSizeGreaterThan(1)
        .allSatisfy(round -> assertThat(round).doesNotHaveDuplicates());
  }

  @Test
  void theOrderOfStartingChangesToo() throws IOException {
    List<Integer> order = new ArrayList<>();
    Entrant[] entrants = new Entrant[20];
    for (int i = 0; i < entrants.length; i++) {
      int number = i;
      entrants[i] =
          () -> {
            order.add(number);
            throw new IOException("absent");
          };
    }
    launch(PATIENCE, 1, entrants);
    assertThat(order).hasSize(20).isNotEqualTo(order.stream().sorted().toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"start", "run", "check", "finish"})
  void aCrashLeavesTheOthersWhole(String when) throws IOException {
    Entrant crasher = child("b", when, "printf 'last words'; echo why >&2; exit 7");
    List<Transcript> said = launch(PATIENCE, 3, child("a"), crasher, child("c"));
    assertThat(List.of(said.get(0), said.get(2))).containsExactly(whole("a", 3), whole("c", 3));
    assertThat(failure(said.get(1)))
        .isEqualTo(new ChildProcess.Exit(7, false, List.of("last words"), List.of("why")));
  }

  @Test
  void oneThatCannotStartOrIsKilledSaysSo() throws IOException {
    Entrant absent =
        () -> {
          throw new IOException("too large");
        };
    Entrant killed = child("b", "run", "echo chatter; kill -9 $$");
    List<Transcript> said = launch(PATIENCE, 2, absent, killed, child("c"));
    assertThat(failure(said.get(0)).reason()).isEqualTo("too large");
    assertThat(failure(said.get(1)).reason()).contains("status 137");
    assertThat(said.get(2)).isEqualTo(whole("c", 2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"read -r never", "while :; do echo chatter; done"})
  void aHangLeavesTheOthersWhole(String hang) throws IOException {
    List<Transcript> said = launch(Duration.ofSeconds(1), 2, child("a"), child("b", "run", hang));
    assertThat(said.get(0)).isEqualTo(whole("a", 2));
    assertThat(failure(said.get(1)).timedOut()).isTrue();
  }

  @Test
  @Tag("thorough")
  void aDeathIsNoticedThoughAnOrphanHoldsThePipe() throws IOException {
    Entrant parent = child("a", "run", "sleep 100 & echo $! > orphan; sleep 1; exit 7");
    try {
      assertThat(failure(launch(PATIENCE, 1, parent).get(0)).status()).isEqualTo(7);
    } finally {
      long orphan = Long.parseLong(Files.readString(directory.resolve("orphan")).strip());
      ProcessHandle.of(orphan).ifPresent(ProcessHandle::destroyForcibly);
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void workThatGoesOnAfterATurnEndsBeforeTheNext() throws IOException {
    String lateWork =
        "echo greyset-done; i=0; while [ $i -lt 20000 ]; do i=$((i+1)); done;"
            + " echo $name rests >> log; return";
    launch(PATIENCE, 2, child("a", "check", lateWork), child("b", "check", lateWork));
    assertThat(String.join(",", log(". (run|rests)"))).matches("((.) run,\\2 rests,?){4}");
  }

  @Test
  @Tag("thorough")
  @EnabledOnOs(OS.LINUX)
  void oneThatNeverSleepsIsReported() throws IOException {
    Entrant spinner = child("a", "finish", "echo greyset-done; while :; do :; done");
    assertThat(launch(PATIENCE, 1, spinner, child("b")))
        .extracting(Transcript::restless)
        .containsExactly(true, false);
  }

  @Test
  void aChildStoppedByTheUserEndsTheLaunch() {
    assertThatThrownBy(() -> launch(PATIENCE, 1, child("a"), child("b", "run", "kill $$")))
        .isInstanceOf(InterruptedIOException.class);
  }

  @Test
  void anInterruptEndsTheLaunch() {
    Entrant interrupter =
        () -> {
          ChildProcess process = child("b").start();
          Thread.currentThread().interrupt();
          return process;
        };
    assertThatThrownBy(() -> launch(PATIENCE, 1, child("a"), interrupter))
        .isInstanceOf(InterruptedIOException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  /** Each item is a process of its own size, and needs a shared one of size 10. */
  @Test
  void groupsFitInMemoryWithTheSharedProcessCountedOnceInEach() {
    assertThat(Turns.groups(List.of(3, 7, 4, 5, 2, 99, 1), n -> List.of(n, 10), n -> n, 20))
        .containsExactly(List.of(3, 7), List.of(4, 5), List.of(2), List.of(99), List.of(1));
  }

  @Test
  void groupsAreLimitedInNumberOfProcesses() {
    List<Integer> items = IntStream.range(0, 30).boxed().toList();
    assertThat(Turns.groups(items, n -> List.of(n, -1), n -> 0, 1))
        .extracting(List::size)
        .containsExactly(23, 7);
  }
}
