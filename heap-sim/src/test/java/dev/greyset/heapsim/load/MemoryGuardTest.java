package dev.greyset.heapsim.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MemoryGuardTest {
  private static final long MIB = 1 << 20;

  @TempDir Path root;

  private void write(String file, Object content) throws IOException {
    Files.createDirectories(root.resolve(file).getParent());
    Files.writeString(root.resolve(file), content + "\n");
  }

  @BeforeEach
  void aMachineWithOneGibAvailable() throws IOException {
    write("proc/meminfo", "MemTotal: 9999999 kB\nMemAvailable:    1048576 kB");
  }

  @Test
  void refusesWhatTheMachineLacks() {
    MemoryGuard guard = new MemoryGuard(root);
    guard.check(900 * MIB);

    assertThatThrownBy(() -> guard.check(1000 * MIB))
        .isInstanceOf(OutOfMemoryError.class)
        .hasMessage("it needs at least 1000 MiB more, and 992 MiB are available");
  }

  @Test
  void smallRequestsAddUpToACheck() throws IOException {
    write("proc/meminfo", "MemAvailable: 1024 kB");
    MemoryGuard guard = new MemoryGuard(root);
    guard.check(20 * MIB);

    assertThatThrownBy(() -> guard.check(20 * MIB)).isInstanceOf(OutOfMemoryError.class);
  }

  @Test
  void anAncestorGroupsLimitCountsAndItsFileCacheIsRoom() throws IOException {
    write("proc/self/cgroup", "0::/pod/job");
    write("sys/fs/cgroup/pod/job/memory.max", "max");
    write("sys/fs/cgroup/pod/memory.max", 500 * MIB);
    write("sys/fs/cgroup/pod/memory.current", 450 * MIB);
    write("sys/fs/cgroup/pod/memory.stat", "inactive_file " + 200 * MIB + "\nactive_file " + MIB);

    assertThat(new MemoryGuard(root).available()).isEqualTo(251 * MIB);
  }

  @Test
  void aVersionOneContainerSeesItsGroupAtTheMountPoint() throws IOException {
    write("proc/self/cgroup", "5:cpu:/docker/a\n4:memory:/docker/a");
    write("sys/fs/cgroup/memory/memory.limit_in_bytes", 300 * MIB);
    write("sys/fs/cgroup/memory/memory.usage_in_bytes", 100 * MIB);
    write("sys/fs/cgroup/memory/memory.stat", "total_inactive_file " + 10 * MIB);

    assertThat(new MemoryGuard(root).available()).isEqualTo(210 * MIB);
  }
}
