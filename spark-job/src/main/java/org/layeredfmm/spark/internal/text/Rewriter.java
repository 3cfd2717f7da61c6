package org.layeredfmm.spark.internal.text;

import java.io.IOException;
import java.io.Reader;

/** A reader that replaces or drops single characters. */
public abstract class Rewriter extends Reader {
  protected static final int DROP = -1;

  private final Reader in;

  protected Rewriter(Reader in) {
    this.in = in;
  }

  /** Returns the character that takes this one's place, or {@link #DROP}. */
  protected abstract int rewrite(char c);

  @Override
  public final int read(char[] buffer, int offset, int length) throws IOException {
    int end = offset;
    while (end == offset && length > 0) {
      int count = in.read(buffer, offset, length);
      if (count < 0) {
        return -1;
      }
      for (int i = offset; i < offset + count; i++) {
        int c = rewrite(buffer[i]);
        if (c != DROP) {
          buffer[end++] = (char) c;
        }
      }
    }
    return end - offset;
  }

  @Override
  public final void close() throws IOException {
    in.close();
  }
}
