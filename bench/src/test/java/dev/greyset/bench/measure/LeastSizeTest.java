package dev.greyset.bench.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class LeastSizeTest {
  private static final long MOST = 1L << 34;

  @Property(seed = "1")
  void theSearchEndsWithinTwoPercent(
      @ForAll @LongRange(min = 1, max = MOST) long needed,
      @ForAll @LongRange(max = 2 * MOST) long guess)
      throws IOException {
    List<Long> tried = new ArrayList<>();
    LeastSize found =
        LeastSize.find(guess, 64, MOST, size -> tried.add(size) && size >= needed).orElseThrow();
    long least = Math.max(64, needed);
    assertThat(found.enough()).isBetween(least, least + least / 50).isIn(tried);
    assertThat(found.tooLittle()).isLessThan(least);
    assertThat(tried)
        .doesNotHaveDuplicates()
        .hasSizeLessThan(45)
        .allMatch(size -> size >= 64 && size <= MOST);
  }

  @Test
  void aGoodGuessTakesTwoProbes() throws IOException {
    List<Long> tried = new ArrayList<>();
    LeastSize.find(100_003, 1, MOST, size -> tried.add(size) && size >= 100_000);
    assertThat(tried).hasSize(2);
  }

  @Test
  void nothingMaySuffice() throws IOException {
    assertThat(LeastSize.find(100, 1, MOST, size -> false)).isEmpty();
  }
}
