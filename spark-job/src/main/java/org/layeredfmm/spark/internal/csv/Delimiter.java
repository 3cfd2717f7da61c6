package org.layeredfmm.spark.internal.csv;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import com.univocity.parsers.csv.UnescapedQuoteHandling;
import java.io.Reader;
import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import org.layeredfmm.spark.internal.text.Rewriter;
import org.layeredfmm.spark.internal.text.Text;

/** What separates the cells of a CSV file, in the order in which they are tried. */
enum Delimiter {
  TAB('\t'),
  SEMICOLON(';'),
  COMMA(','),
  BAR('|'),

  /** Any run of spaces and tabs. */
  BLANKS(' ');

  static final int MAX_COLUMNS = 4096;
  static final int MAX_CELL_LENGTH = 1 << 16;

  private final char symbol;

  Delimiter(char symbol) {
    this.symbol = symbol;
  }

  char symbol() {
    return symbol;
  }

  /** Returns the decimal mark that usually goes with this delimiter. */
  char usualDecimalMark() {
    return this == SEMICOLON ? ',' : '.';
  }

  /** Starts parsing. Each line gives a record, even an empty one, so that lines can be counted. */
  CsvParser parse(Reader text) {
    CsvParserSettings settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(symbol);
    settings.getFormat().setLineSeparator("\n");
    settings.setCommentProcessingEnabled(false);
    settings.setSkipEmptyLines(false);
    settings.setNullValue("");
    settings.setEmptyValue("");
    settings.setMaxColumns(MAX_COLUMNS);
    settings.setMaxCharsPerColumn(MAX_CELL_LENGTH);
    settings.setInputBufferSize(1 << 14);
    settings.setReadInputOnSeparateThread(false);
    settings.setUnescapedQuoteHandling(UnescapedQuoteHandling.STOP_AT_DELIMITER);
    CsvParser parser = new CsvParser(settings);
    parser.beginParsing(this == BLANKS ? new SingleSpaces(text) : text);
    return parser;
  }

  /** Returns the cells of one line, up to the last that is not empty; none if it is oversized. */
  List<String> split(String line) {
    try {
      String[] cells = parse(new StringReader(line + "\n")).parseNext();
      return cells == null ? List.of() : Arrays.asList(cells).subList(0, filled(cells));
    } catch (TextParsingException e) {
      return List.of();
    }
  }

  /** Counts the cells up to the last that is not empty. */
  static int filled(String[] cells) {
    int count = cells.length;
    while (count > 0 && Text.trim(cells[count - 1]).isEmpty()) {
      count--;
    }
    return count;
  }

  /** Leaves one space of each run of blanks, and none at the start of a line. */
  private static final class SingleSpaces extends Rewriter {
    private boolean afterBlank = true;

    SingleSpaces(Reader in) {
      super(in);
    }

    @Override
    protected int rewrite(char c) {
      boolean blank = c == ' ' || c == '\t' || c == '\u00a0';
      boolean dropped = blank && afterBlank;
      afterBlank = blank || c == '\n';
      return dropped ? DROP : blank ? ' ' : c;
    }
  }
}
