package dev.greyset.heapsim;

import java.util.List;
import java.util.Objects;

/**
 * Overrides what would be guessed about a text file. An edge list takes them all, and a Matrix
 * Market file only the direction.
 *
 * @param skipLines how many lines at the start are no edges, counting comments and blank ones
 * @param columns the source's and the target's, as two numbers from 1 or two names in the header;
 *     empty to guess
 */
public record TextOptions(int skipLines, Header header, List<String> columns, Direction direction) {
  /** Whether the first line that is neither skipped nor a comment is a header or an edge. */
  public enum Header {
    AUTO,
    YES,
    NO
  }

  /** Whether an edge is also a reference back. {@code AUTO} goes by what the file declares. */
  public enum Direction {
    AUTO,
    DIRECTED,
    UNDIRECTED
  }

  /** Overrides nothing. */
  public static final TextOptions AUTO = new TextOptions(0, Header.AUTO, List.of(), Direction.AUTO);

  public TextOptions {
    Objects.requireNonNull(header);
    Objects.requireNonNull(direction);
    columns = columns.stream().map(String::strip).toList();
    if (skipLines < 0) {
      throw new IllegalArgumentException("cannot skip " + skipLines + " lines");
    }
    if (!columns.isEmpty()
        && (columns.size() != 2
            || columns.get(0).equalsIgnoreCase(columns.get(1))
            || columns.stream().anyMatch(column -> column.matches("|0\\d*|-\\d+")))) {
      throw new IllegalArgumentException(
          "the columns must be two different numbers from 1, or two names, not '%s'"
              .formatted(String.join(",", columns)));
    }
  }
}
