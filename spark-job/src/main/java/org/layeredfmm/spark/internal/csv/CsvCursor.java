package org.layeredfmm.spark.internal.csv;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.spark.internal.storage.Storage;
import org.layeredfmm.spark.internal.table.Cursor;
import org.layeredfmm.spark.internal.table.TableKind;
import org.layeredfmm.spark.internal.text.Numbers;
import org.layeredfmm.spark.internal.text.Spelling;
import org.layeredfmm.spark.internal.text.Text;

/** Streams the rows of a CSV file. */
public final class CsvCursor implements Cursor {
  /** The most rows in one file, empty ones too, which one task must read alone. */
  static final int MAX_ROWS = 100_000_000;

  /** #N/A, #DIV/0! or ####: a spreadsheet's failed cell, not a comment. */
  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|[A-Z/0]+[!?]|#+)");

  private final String name;
  private final BufferedReader text;
  private final CsvHeader header;
  private final CsvParser parser;
  private final Numbers numbers;
  private boolean firstColumnIsRead;
  private String[] cells = {};
  private long line;
  private long nextLine;
  private long rows;
  private boolean indexed;

  public CsvCursor(String name, InputStream in, TableKind kind) throws IOException {
    this.name = name;
    try {
      text = new BufferedReader(Text.open(in));
      header = CsvHeader.read(text, kind);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(name + ": " + e.getMessage(), e);
    }
    nextLine = header.line() + 1L;
    parser = header.delimiter().parse(text);
    numbers = new Numbers(header.delimiter().usualDecimalMark());
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<String> columns() {
    return header.names();
  }

  @Override
  public void select(Set<Integer> columns) {
    firstColumnIsRead = columns.contains(0);
  }

  @Override
  public boolean next() {
    while (readRecord()) {
      int filled = Delimiter.filled(cells);
      if (filled > 0 && !isComment(filled) && !header.isRepeatedBy(cells)) {
        checkWidth(filled);
        noteIndex();
        return true;
      }
    }
    Optional<String> doubt = numbers.doubt();
    if (doubt.isPresent()) {
      throw new InvalidInputException(
          "%s: %s may be a decimal fraction or thousands, and no other number tells which; %s"
              .formatted(
                  name,
                  Spelling.quote(doubt.get()),
                  "save the file with commas between cells and decimal points"));
    }
    return false;
  }

  @Override
  public String place() {
    return "line " + line;
  }

  @Override
  public double real(int column) {
    return numbers.real(cells[column]);
  }

  @Override
  public void complex(int column, double[] into, int at) {
    numbers.complex(cells[column], into, at);
  }

  @Override
  public Optional<String> unreadIndex() {
    return indexed ? Optional.of(NAMELESS) : Optional.empty();
  }

  @Override
  public long whole(int column) {
    return numbers.whole(cells[column]);
  }

  @Override
  public void close() {
    try {
      text.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** pandas and R write their index as a first column without a name. Row numbers lose nothing. */
  private void noteIndex() {
    if (!indexed && columns().get(0).isEmpty()) {
      indexed = !cells[0].isEmpty() && !cells[0].equals(Long.toString(rows));
    }
    rows++;
  }

  private boolean readRecord() {
    line = nextLine++;
    String[] record;
    try {
      record = parser.parseNext();
    } catch (TextParsingException e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof IOException failure) {
          throw Storage.unreadable(name, failure);
        }
      }
      throw refusal(
          "a quote is not closed, or the row is too large; expected at most %s cells of %s characters"
              .formatted(Delimiter.MAX_COLUMNS, Delimiter.MAX_CELL_LENGTH));
    }
    if (record == null) {
      return false;
    }
    if (line - header.line() > MAX_ROWS) {
      throw refusal("more than " + MAX_ROWS + " rows; split the file, or use Parquet");
    }
    cells = record;
    for (String cell : cells) {
      if (cell.indexOf('\n') >= 0) {
        passLineBreaks(cell);
      }
    }
    return true;
  }

  /** A quoted note may span lines, but a stray quote must not swallow rows. */
  private void passLineBreaks(String cell) {
    String[] lines = cell.split("\n", -1);
    nextLine += lines.length - 1;
    String separator = "[" + header.delimiter().symbol() + "]";
    for (int i = 1; i < lines.length; i++) {
      if (Arrays.stream(lines[i].split(separator, -1))
              .map(Text::trim)
              .filter(Numbers::isNumber)
              .count()
          >= header.kind().keyColumns().size()) {
        throw refusal("a quote is not closed before the next row; expected quotes in pairs");
      }
    }
  }

  private boolean isComment(int filled) {
    if (!CsvHeader.isComment(cells[0])) {
      return false;
    }
    long numeric = Arrays.stream(cells).skip(1).filter(Numbers::isNumber).count();
    if (numeric < header.kind().keyColumns().size() - 1 || filled > columns().size()) {
      return true;
    }
    if (!firstColumnIsRead && cells.length >= columns().size()) {
      throw refusal(
          "%s may be a label or start a comment; remove the row or its first character"
              .formatted(Spelling.quote(cells[0])));
    }
    return !SPREADSHEET_ERROR.matcher(cells[0]).matches();
  }

  private void checkWidth(int filled) {
    int expected = columns().size();
    if (filled > expected && !CsvHeader.isComment(cells[expected])) {
      boolean commas = header.delimiter() == Delimiter.COMMA;
      throw wrongWidth(filled, commas ? " (decimal commas need semicolons between cells)" : "");
    }
    // Blanks cannot mark an empty cell.
    int present = header.delimiter() == Delimiter.BLANKS ? filled : cells.length;
    if (present < expected) {
      throw wrongWidth(present, "");
    }
  }

  private InvalidInputException wrongWidth(int found, String advice) {
    return refusal(
        "found %s cells, from %s; expected %s, as in the header on line %s%s"
            .formatted(found, Spelling.quote(cells[0]), columns().size(), header.line(), advice));
  }

  private InvalidInputException refusal(String reason) {
    return new InvalidInputException(name + ", " + place() + ": " + reason);
  }
}
