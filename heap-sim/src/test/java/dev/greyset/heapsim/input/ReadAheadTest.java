package dev.greyset.heapsim.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReadAheadTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 256 << 10, (2 << 20) + 1})
  void deliversEveryByteAndThenTheEndOrTheFailure(int length) throws IOException {
    byte[] bytes = new byte[length];
    new Random(length).nextBytes(bytes);
    try (InputStream in = new ReadAhead(new ByteArrayInputStream(bytes))) {
      assertThat(in.readAllBytes()).isEqualTo(bytes);
      assertThat(in.read()).isEqualTo(-1);
    }
    InputStream broken = InputStream.nullInputStream();
    broken.close();
    try (InputStream in =
        new ReadAhead(new SequenceInputStream(new ByteArrayInputStream(bytes), broken))) {
      assertThat(in.readNBytes(length)).isEqualTo(bytes);
      assertThatIOException().isThrownBy(in::read).withMessage("Stream closed");
    }
  }
}
