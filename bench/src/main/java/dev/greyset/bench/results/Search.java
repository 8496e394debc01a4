package dev.greyset.bench.results;

import java.io.Serializable;

/**
 * Marks a row as the end of a search for the least budget that never overflows. If its status is
 * ok, the row's own budget is the answer.
 *
 * @param tooLittleBytes the greatest budget below that which was tried, and did not suffice
 */
public record Search(long tooLittleBytes) implements Serializable {
  public Search {
    Require.atLeast(0, "tooLittleBytes", tooLittleBytes);
  }
}
