package org.layeredfmm.spark.internal.config;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Cuts HOCON at its punctuation, to find what its parser does not tell: the text of a value that it
 * cannot read, and keys that come twice.
 */
final class Tokens {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<comment>(?:#|//)[^\\n]*+)"
              + "|(?s:\"\"\".*?\"\"\"++)"
              + "|\"(?:[^\"\\\\\\n]++|\\\\.)*+\""
              + "|[{}\\[\\],=:]"
              + "|(?:[^{}\\[\\],=:\"#/\\n]++|/(?!/))++"
              + "|\\n");

  private Tokens() {}

  /** A mark of punctuation, a string with its quotes, or the bare text between these. */
  record Token(String text, int line) {
    boolean isQuoted() {
      return text.startsWith("\"");
    }

    /** Returns whether this separates a key from its value. */
    boolean assigns() {
      return text.equals("=") || text.equals(":");
    }
  }

  /** Returns the tokens, without comments and blanks. */
  static List<Token> of(String text) {
    List<Token> tokens = new ArrayList<>();
    int line = 1;
    for (Matcher found = TOKEN.matcher(text); found.find(); ) {
      String token = found.group().replaceAll("[\\h\ufeff]", " ").strip();
      if (found.group("comment") == null && !token.isEmpty()) {
        tokens.add(new Token(token, line));
      }
      line += (int) found.group().chars().filter(c -> c == '\n').count();
    }
    return tokens;
  }
}
