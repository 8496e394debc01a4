package dev.greyset.heapsim.formats.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Arrays;

/**
 * Tells UTF-8 from UTF-16 by a file's first bytes. Everything that matters in a graph is ASCII, so
 * a legacy code page reads as UTF-8 with only its comments and labels garbled.
 */
public final class TextDecoding {
  static final char BYTE_ORDER_MARK = '\uFEFF';
  private static final int TELLING_BYTES = 4;
  private static final int CHARACTERS_PER_CONTROL_CODE = 20;

  private TextDecoding() {}

  /** Decodes the start of a file, without its byte-order mark and leading white space. */
  public static String startOf(byte[] head) {
    return new String(head, charsetOf(head)).replace(BYTE_ORDER_MARK, ' ').stripLeading();
  }

  /** Binary data is full of control codes. A label in a text may hold a few. */
  static boolean isText(byte[] head) {
    String text = startOf(head);
    long controls = text.chars().filter(c -> c < ' ' && !Cells.isBlank((char) c)).count();
    return controls * CHARACTERS_PER_CONTROL_CODE <= text.length();
  }

  /** Decodes a whole file, without its byte-order mark. */
  public static Reader reader(InputStream in) throws IOException {
    PushbackInputStream whole = new PushbackInputStream(in, TELLING_BYTES);
    byte[] head = whole.readNBytes(TELLING_BYTES);
    Charset charset = charsetOf(head);
    byte[] mark = String.valueOf(BYTE_ORDER_MARK).getBytes(charset);
    int skipped = Arrays.equals(mark, Arrays.copyOf(head, mark.length)) ? mark.length : 0;
    whole.unread(head, skipped, head.length - skipped);
    return new InputStreamReader(whole, charset);
  }

  private static Charset charsetOf(byte[] head) {
    if (head.length >= 2 && head[0] == (byte) 0xFF && head[1] == (byte) 0xFE) {
      return UTF_16LE;
    }
    if (head.length >= 2 && head[0] == (byte) 0xFE && head[1] == (byte) 0xFF) {
      return UTF_16BE;
    }
    if (head.length >= TELLING_BYTES && head[0] != 0 && head[1] == 0 && head[3] == 0) {
      return UTF_16LE;
    }
    if (head.length >= TELLING_BYTES && head[0] == 0 && head[1] != 0 && head[2] == 0) {
      return UTF_16BE;
    }
    return UTF_8;
  }
}
