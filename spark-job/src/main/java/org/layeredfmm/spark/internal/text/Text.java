package org.layeredfmm.spark.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.layeredfmm.model.InvalidInputException;

/** Decodes text as editors, spreadsheets and shells save it. */
public final class Text {
  private static final int SNIFFED_BYTES = 1 << 16;
  private static final char BYTE_ORDER_MARK = '\ufeff';

  /** UTF-32LE comes before UTF-16LE, whose mark begins the same way. */
  private static final List<Charset> UNICODE =
      Stream.of("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE", "UTF-8")
          .map(Charset::forName)
          .toList();

  private Text() {}

  /** Decodes the bytes of a text file. Lines end in a line feed. */
  public static String decode(byte[] bytes) {
    try {
      return readAll(new ByteArrayInputStream(bytes), Math.max(bytes.length, 1 << 20));
    } catch (IOException e) {
      throw new InvalidInputException("the text is damaged: " + e.getMessage(), e);
    }
  }

  /**
   * Opens text that may be gzipped. Its encoding is that of its byte-order mark; without one,
   * UTF-16 or UTF-32 where zero bytes show it, then UTF-8 if valid, then Windows-1252. Numbers and
   * column names are ASCII, so a wrong guess between code pages changes only labels.
   */
  public static Reader open(InputStream raw) throws IOException {
    InputStream in = new BufferedInputStream(raw, SNIFFED_BYTES);
    if (startsWith(peek(in), new byte[] {0x1f, (byte) 0x8b})) {
      in = new BufferedInputStream(new GZIPInputStream(in, SNIFFED_BYTES), SNIFFED_BYTES);
    }
    byte[] head = peek(in);
    Charset charset = charsetOf(head);
    String start = new String(head, charset);
    if (start.startsWith("PK\3\4")) {
      throw new InvalidInputException(
          "this is a spreadsheet or a zip archive, not text; save or unpack it as plain text");
    }
    // A ninth of random bytes are such control characters; text holds a stray one at most.
    long controls = start.chars().filter(c -> c < ' ' && !Character.isWhitespace(c)).count();
    if (controls > 2 + start.length() / 32) {
      throw new InvalidInputException("this is a binary file of an unknown format, not text");
    }
    return new LineFeeds(new InputStreamReader(in, charset));
  }

  /** Removes blanks of any kind, no-break spaces and byte-order marks included, from both ends. */
  public static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isBlank(text.charAt(from))) {
      from++;
    }
    while (from < to && isBlank(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isBlank(char c) {
    return c <= ' '
        || (c >= 0x80 && (Character.isSpaceChar(c) || c == BYTE_ORDER_MARK || c == '\u200b'));
  }

  /** Decodes a stream of at most this many characters. */
  public static String readAll(InputStream in, int limit) throws IOException {
    Reader reader = open(in);
    StringBuilder text = new StringBuilder();
    char[] buffer = new char[8192];
    for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
      text.append(buffer, 0, count);
      if (text.length() > limit) {
        throw new InvalidInputException(
            "the file is too large; expected at most " + limit + " bytes");
      }
    }
    return text.toString();
  }

  private static Charset charsetOf(byte[] head) {
    for (Charset charset : UNICODE) {
      if (startsWith(head, String.valueOf(BYTE_ORDER_MARK).getBytes(charset))) {
        return charset;
      }
    }
    for (Charset charset : UNICODE.subList(0, UNICODE.size() - 1)) {
      String start = new String(head, 0, Math.min(head.length, 1024), charset);
      if (2 * start.chars().filter(c -> c > 0 && c < 0x80).count() > start.length()) {
        return charset;
      }
    }
    boolean malformed =
        UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
            .isError();
    return malformed ? Charset.forName("windows-1252") : UTF_8;
  }

  private static byte[] peek(InputStream in) throws IOException {
    in.mark(SNIFFED_BYTES);
    byte[] head = in.readNBytes(SNIFFED_BYTES);
    in.reset();
    return head;
  }

  private static boolean startsWith(byte[] bytes, byte[] prefix) {
    return bytes.length >= prefix.length
        && Arrays.equals(bytes, 0, prefix.length, prefix, 0, prefix.length);
  }

  /** Turns CR and CRLF into LF, and drops byte-order marks and the end-of-file mark of DOS. */
  private static final class LineFeeds extends Rewriter {
    private boolean afterReturn;

    LineFeeds(Reader in) {
      super(in);
    }

    @Override
    protected int rewrite(char c) {
      boolean dropped = (c == '\n' && afterReturn) || c == BYTE_ORDER_MARK || c == 0x1a;
      afterReturn = c == '\r';
      return dropped ? DROP : afterReturn ? '\n' : c;
    }
  }
}
