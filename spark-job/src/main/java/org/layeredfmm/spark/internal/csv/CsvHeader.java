package org.layeredfmm.spark.internal.csv;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.spark.internal.table.Columns;
import org.layeredfmm.spark.internal.table.TableKind;
import org.layeredfmm.spark.internal.text.Numbers;
import org.layeredfmm.spark.internal.text.Text;

/**
 * The header of a CSV file, which may stand below a title and may be written as a comment.
 *
 * @param names the columns
 * @param line the header's line, from 1
 * @param delimiter that of the rows, which numpy lets differ from the header's
 * @param kind the table that is expected
 */
record CsvHeader(List<String> names, int line, Delimiter delimiter, TableKind kind) {
  private static final int MAX_LINES = 1000;
  private static final int MAX_CHARACTERS = 1 << 20;
  private static final Pattern COMMENT_MARK = Pattern.compile("^\\h*(?:[#%!]+|//) *");

  private static final Pattern UNIT = Pattern.compile("(?i)\\b(?:x|theta) [(\\[]");

  /** Finds the header, and leaves the reader at the line after it. */
  static CsvHeader read(BufferedReader text, TableKind kind) throws IOException {
    List<String> lines = firstLines(text);
    CsvHeader header = find(lines, kind);
    for (int i = 0; i < header.line; i++) {
      text.readLine();
    }
    return lines.stream()
        .skip(header.line)
        .filter(line -> !isComment(line) && numbersIn(line) > 0)
        .findFirst()
        .map(header::fittedTo)
        .orElse(header);
  }

  static boolean isComment(String line) {
    char first = line.isEmpty() ? ' ' : line.charAt(0);
    return first != '-' && !Character.isLetterOrDigit(first) && COMMENT_MARK.matcher(line).find();
  }

  /** Returns whether these cells repeat the header, as where files were joined. */
  boolean isRepeatedBy(String[] cells) {
    return cells.length >= names.size()
        && cells[names.size() - 1].equals(names.get(names.size() - 1))
        && Arrays.asList(cells).subList(0, Delimiter.filled(cells)).equals(names);
  }

  /** Returns the line above the numbers that names the most columns; of equals, the last. */
  private static CsvHeader find(List<String> lines, TableKind kind) {
    CsvHeader best = null;
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      CsvHeader candidate = of(line, i + 1, kind);
      boolean complete = best != null && best.hasKeys();
      if (!isComment(line)
          && !candidate.hasKeys()
          && isRow(line, complete, kind.keyColumns().size())) {
        if (best == null) {
          throw new InvalidInputException(
              "line %s holds numbers, with no header above; expected a first line such as %s"
                  .formatted(i + 1, example(kind)));
        }
        break;
      }
      if (!candidate.names.isEmpty() && (best == null || candidate.score() >= best.score())) {
        best = candidate;
      }
    }
    if (best == null) {
      throw new InvalidInputException(
          "the file is empty; expected a header such as " + example(kind));
    }
    return best;
  }

  /** Under a header two numbers mark a row; above one it takes more, since titles hold numbers. */
  private static boolean isRow(String line, boolean underHeader, int keys) {
    long numbers = numbersIn(line);
    if (underHeader) {
      return numbers >= 2;
    }
    return numbers >= keys && words(line).limit(keys).allMatch(Numbers::isNumber);
  }

  private static long numbersIn(String line) {
    return words(line).filter(Numbers::isNumber).count();
  }

  private static Stream<String> words(String line) {
    return Arrays.stream(line.split("[\\h,;|\"]+")).filter(word -> !word.isEmpty());
  }

  private static CsvHeader of(String line, int number, TableKind kind) {
    // A spreadsheet quotes the first name together with the comment mark.
    String quote = line.startsWith("\"") ? "\"" : "";
    String bare = quote + COMMENT_MARK.matcher(line.substring(quote.length())).replaceFirst("");
    CsvHeader best = new CsvHeader(Delimiter.TAB.split(bare), number, Delimiter.TAB, kind);
    for (Delimiter delimiter : Delimiter.values()) {
      if (delimiter == Delimiter.BLANKS || bare.indexOf(delimiter.symbol()) >= 0) {
        CsvHeader other = new CsvHeader(delimiter.split(bare), number, delimiter, kind);
        boolean splitsAtLast = best.names.size() == 1 && other.names.size() > 1;
        // Blanks would split "x (m), y (m), z (m)" into the axes and their units.
        boolean findsKeys = other.hasKeys() && !best.hasKeys() && !UNIT.matcher(bare).find();
        if (splitsAtLast || findsKeys) {
          best = other;
        }
      }
    }
    return best;
  }

  private CsvHeader fittedTo(String row) {
    // "x,y,z" over "1,5 2,5 3,5" is possible; "x;y;z" over "1,5;;2,5" is a row with a gap.
    if (delimiter != Delimiter.BLANKS
        && delimiter != Delimiter.TAB
        && row.indexOf(delimiter.symbol()) >= 0) {
      return this;
    }
    return Stream.concat(Stream.of(delimiter), Arrays.stream(Delimiter.values()))
        .filter(candidate -> fits(candidate.split(row)))
        .findFirst()
        .map(candidate -> new CsvHeader(names, line, candidate, kind))
        .orElse(this);
  }

  /** Returns whether a row has numbers wherever the header needs them, and no cell too many. */
  private boolean fits(List<String> cells) {
    return cells.size() <= names.size()
        && IntStream.range(0, names.size())
            .filter(i -> isKnown(names.get(i)))
            .allMatch(i -> i < cells.size() && Numbers.isNumber(Text.trim(cells.get(i))));
  }

  private boolean hasKeys() {
    return names.stream().map(Columns::canonical).toList().containsAll(kind.keyColumns());
  }

  private boolean isKnown(String name) {
    return Columns.isKnown(Columns.canonical(name), kind);
  }

  private static String example(TableKind kind) {
    return String.join(",", kind.keyColumns()) + (kind == TableKind.SOURCES ? ",qz" : "");
  }

  private long score() {
    long known = names.stream().filter(this::isKnown).count();
    return hasKeys() ? Delimiter.MAX_COLUMNS + known : known;
  }

  private static List<String> firstLines(BufferedReader text) throws IOException {
    text.mark(MAX_CHARACTERS + 1);
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder();
    for (int count = 0; count < MAX_CHARACTERS && lines.size() < MAX_LINES; count++) {
      int c = text.read();
      if (c >= 0 && c != '\n') {
        line.append((char) c);
        continue;
      }
      lines.add(line.toString());
      line.setLength(0);
      if (c < 0) {
        break;
      }
    }
    if (lines.isEmpty()) {
      throw new InvalidInputException(
          "line 1 is longer than " + MAX_CHARACTERS + " characters; expected a header");
    }
    text.reset();
    return lines;
  }
}
