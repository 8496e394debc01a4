package dev.greyset.bench.benchmarks.peers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.bench.benchmarks.peers.Contender.Role;
import dev.greyset.bench.measure.ChildProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RaceTest {
  private static final Course COURSE = new Course(Path.of("unused"), 10, 160, 10, 1, 2);

  /** Takes one byte of memory, and carries out a shell command for each run. */
  private record Scripted(String name, Role role, String run) implements Contender {
    @Override
    public int threads() {
      return 1;
    }

    @Override
    public long bytes(Course course) {
      return 1;
    }

    @Override
    public ChildProcess start(Course course) throws IOException {
      String script = "while echo greyset-done; read r; do if [ $r = run ]; then %s; fi; done";
      return new ChildProcess(new ProcessBuilder("sh", "-c", script.formatted(run)));
    }
  }

  @Test
  void everyGroupHasGreysetAndAFailedContenderIsNotStartedAgain() throws IOException {
    Contender peer = new Scripted("peer", Role.PEER, "n=$((n+1)); echo run ${n}000000");
    Contender floor = new Scripted("floor", Role.FLOOR, "echo broken >&2; exit 1");
    Contender greyset = new Scripted("greyset", Role.GREYSET, "echo run 1000000");
    List<String> notes = new ArrayList<>();
    Results results = new Race(COURSE, List.of(peer, floor, greyset), 2, notes::add).run("h", 2);
    assertThat(notes)
        .containsExactly(
            "h: launch 1 of 2, group 1 of 2",
            "h: launch 1 of 2, group 2 of 2",
            "greyset: floor, 1 thread failed: broken",
            "h: launch 2 of 2");
    assertThat(results.millis(peer)).containsExactly(2, 3, 2, 3);
    assertThat(results.millis(greyset)).hasSize(6);
    assertThat(results.failures()).containsOnlyKeys(floor);
  }
}
