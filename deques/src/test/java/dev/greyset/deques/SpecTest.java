package dev.greyset.deques;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpecTest {
  @Test
  void readsEveryTypeOfOption() {
    Spec spec = Spec.parse("x:size=64K,count=7.5m,share=25%,flag=true,word=b");
    assertThat(spec.name()).isEqualTo("x");
    assertThat(spec.size("size", 0, 0, 1 << 20)).isEqualTo(65_536);
    assertThat(spec.count("count", 0, 0, 1 << 30)).isEqualTo(7_500_000);
    assertThat(spec.fraction("share", 0)).isEqualTo(0.25);
    assertThat(spec.flag("flag", false)).isTrue();
    assertThat(spec.choice("word", "a", "b")).isEqualTo("b");
    assertThat(spec.count("absent", 3, 0, 9)).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x:n | expected key=value",
        "x:n=1,n=2 | n is given twice",
        "x:m=1 | unknown option 'm'",
        "x:n=-1 | not a whole number",
        "x:n=1.5 | not a whole number",
        "x:n=11 | from 0 to 10",
        "x:n=9999999999999999999G | too large",
        "x:share=1.5 | from 0 to 1"
      })
  void namesWhatIsWrong(String text, String problem) {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> {
              Spec spec = Spec.parse(text);
              spec.allowOnly("n", "share");
              spec.count("n", 0, 0, 10);
              spec.fraction("share", 0);
            })
        .withMessageStartingWith(text)
        .withMessageContaining(problem);
  }
}
