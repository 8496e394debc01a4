package dev.greyset.marker.internal.assembly;

import java.util.ArrayList;
import java.util.List;

/** Things to close together, newest first, all of them even if one throws. */
public final class Resources implements AutoCloseable {
  private final List<Runnable> closers = new ArrayList<>();

  public void add(Runnable closer) {
    closers.add(closer);
  }

  @Override
  public void close() {
    if (!closers.isEmpty()) {
      try {
        closers.remove(closers.size() - 1).run();
      } finally {
        close();
      }
    }
  }
}
