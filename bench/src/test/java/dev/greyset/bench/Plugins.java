package dev.greyset.bench;

import static dev.greyset.deques.DequeOwner.NO_ENTRY;

import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.DequeKind;
import dev.greyset.deques.DequeKinds;
import dev.greyset.deques.GroupSize;
import dev.greyset.deques.Spec;
import dev.greyset.marker.Overflow;
import dev.greyset.marker.OverflowPolicy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;

/** Plug-ins that only a forked command sees, so that they stay out of other tests. */
public final class Plugins {
  private Plugins() {}

  /** Registers them for a JVM that has {@code directory} on its class path. */
  static void install(Path directory) throws IOException {
    Path services = Files.createDirectories(directory.resolve("META-INF/services"));
    Files.writeString(services.resolve(DequeKind.class.getName()), Borrowed.class.getName());
    Files.write(
        services.resolve(OverflowPolicy.class.getName()),
        Stream.of(Spill.class, LossyOnce.class, Broken.class, Stuck.class)
            .map(Class::getName)
            .toList());
  }

  /** A kind that works. */
  public static final class Borrowed implements DequeKind {
    @Override
    public String name() {
      return "borrowed";
    }

    @Override
    public boolean grows() {
      return false;
    }

    @Override
    public DequeGroup create(GroupSize size, Spec options) {
      System.out.print(System.getProperty("sun.java.command").contains("Trial") ? "chatter" : "");
      return DequeKinds.create("abp", size);
    }
  }

  /** A policy that works, unless {@link #keeps} is overridden. */
  public static class Spill implements OverflowPolicy {
    @Override
    public String name() {
      return getClass().getSimpleName().toLowerCase(Locale.ROOT);
    }

    boolean keeps(int cycle) {
      return true;
    }

    @Override
    public Overflow create(Overflow.Context context) {
      Queue<Long> entries = new ConcurrentLinkedQueue<>();
      return new Overflow() {
        private int cycle;

        @Override
        public boolean put(int worker, long entry) {
          return !keeps(cycle) || entries.add(entry);
        }

        @Override
        public long take(int worker) {
          return Objects.requireNonNullElse(entries.poll(), NO_ENTRY);
        }

        @Override
        public void reset() {
          entries.clear();
          cycle++;
        }
      };
    }
  }

  /** Drops entries, in a marker's second cycle only. */
  public static final class LossyOnce extends Spill {
    @Override
    boolean keeps(int cycle) {
      return cycle != 2;
    }
  }

  /** Throws. */
  public static final class Broken extends Spill {
    @Override
    boolean keeps(int cycle) {
      throw new UnsupportedOperationException("no room at the inn");
    }
  }

  /** Never returns. */
  public static final class Stuck extends Spill {
    @Override
    boolean keeps(int cycle) {
      new Semaphore(0).acquireUninterruptibly();
      return true;
    }
  }
}
