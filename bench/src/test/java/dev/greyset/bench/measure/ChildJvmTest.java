package dev.greyset.bench.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class ChildJvmTest {
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final List<String> FLAGS = List.of("-XX:TieredStopAtLevel=1");

  /** Locks a file, says so, and stays. */
  static final class Holder {
    public static void main(String[] args) throws IOException {
      try (FileChannel file = FileChannel.open(Path.of(args[0]), StandardOpenOption.WRITE)) {
        file.lock();
        System.out.println("locked");
        new Semaphore(0).acquireUninterruptibly();
      }
    }
  }

  /** Starts a holder, and ends with no chance to clean up. */
  static final class Deserter {
    public static void main(String[] args) throws IOException {
      System.out.println(
          ChildJvm.start(Holder.class, FLAGS, List.of(args)).nextLine(PATIENCE).orElseThrow());
      Runtime.getRuntime().halt(9);
    }
  }

  /** Writes more than a pipe holds to both streams, then fails. */
  static final class Talker {
    public static void main(String[] args) {
      System.err.println("the cause");
      for (int i = 0; i < 20_000; i++) {
        System.out.println("line " + i);
        System.err.println("detail " + i);
      }
      System.exit(3);
    }
  }

  @Test
  @Timeout(120)
  void aChildEndsWhenItsParentIsKilled(@TempDir Path directory) throws IOException {
    Path path = Files.createFile(directory.resolve("lock"));
    ChildProcess.Exit exit =
        ChildJvm.run(Deserter.class, FLAGS, List.of(path.toString()), PATIENCE);
    assertThat(exit.out()).containsExactly("locked");
    try (FileChannel file = FileChannel.open(path, StandardOpenOption.WRITE)) {
      assertThat(file.lock().isValid()).as("the orphan gave up its lock").isTrue();
    }
  }

  @Test
  void aTalkativeChildNeitherBlocksNorLosesOutput() throws IOException {
    ChildProcess.Exit exit = ChildJvm.run(Talker.class, FLAGS, List.of(), PATIENCE);
    assertThat(exit.status()).isEqualTo(3);
    assertThat(exit.out()).hasSize(20_000).endsWith("line 19999");
    assertThat(exit.reason()).isEqualTo("the cause");
    assertThat(exit.interrupted()).isFalse();
  }
}
