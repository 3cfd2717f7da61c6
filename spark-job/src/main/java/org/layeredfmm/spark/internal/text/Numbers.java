package org.layeredfmm.spark.internal.text;

import com.fasterxml.jackson.core.io.NumberInput;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads numbers as programs and spreadsheets spell them. One instance serves one file. */
public final class Numbers {
  // The significant bits of the floating-point types.
  public static final int DOUBLE_BITS = 53;
  public static final int FLOAT_BITS = 24;

  /** Digits, a decimal mark, and an exponent after E, D or Q; Fortran drops it from E+100 on. */
  private static final Pattern NUMBER =
      Pattern.compile(
          "([+-]?(?:\\d++[.,]?\\d*+|[.,]\\d++))(?:[eEdDqQ]([+-]?\\d++)|(?<=[.,]\\d{1,40})([+-]\\d{3}))?");

  /** What reads equally well as a decimal fraction and as thousands. */
  private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

  private static final int LONGEST = 1100;

  private static final char UNSEEN = 0;

  private final char usualMark;
  private char mark = UNSEEN;
  private boolean markIsCertain;
  private String doubtful = "";

  /** Starts a file in which, going by its delimiter, this decimal mark is to be expected. */
  public Numbers(char usualMark) {
    this.usualMark = usualMark;
  }

  /** Returns whether a text is a number in any of the spellings. */
  public static boolean isNumber(String text) {
    return NUMBER.matcher(text.replace('−', '-')).matches() || ComplexText.of(text).isPresent();
  }

  /** Refuses a comma in a text column, where no delimiter hints at what it means. */
  public static String withoutComma(String text) {
    if (text.indexOf(',') >= 0) {
      throw new BadCell(Spelling.quote(text), "a number with a decimal point and no comma");
    }
    return text;
  }

  /** Returns a floating-point value that is whole, and small enough not to have been rounded. */
  public static long whole(double value, int significantBits) {
    if (value != Math.rint(value) || Double.isInfinite(value)) {
      throw new BadCell(Double.toString(value), BadCell.WHOLE);
    }
    if (Math.abs(value) >= Math.scalb(1.0, significantBits)) {
      throw new BadCell(value + ", which may have been rounded", "a column of integers");
    }
    return (long) value;
  }

  /** Returns a decimal value that is whole and fits 64 bits. */
  public static long whole(BigDecimal value) {
    try {
      return value.longValueExact();
    } catch (ArithmeticException e) {
      throw new BadCell(Spelling.quote(value.toString()), BadCell.WHOLE);
    }
  }

  public long whole(String cell) {
    String plain = plain(cell, BadCell.WHOLE);
    try {
      if (plain.indexOf('e') < 0 && plain.indexOf('E') < 0 && plain.indexOf('.') < 0) {
        return Long.parseLong(plain);
      }
      // Written from floating point, as numpy's savetxt and spreadsheets do.
      return whole((double) whole(new BigDecimal(plain)), DOUBLE_BITS);
    } catch (NumberFormatException e) {
      throw new BadCell(Spelling.quote(cell), BadCell.WHOLE);
    }
  }

  public double real(String cell) {
    return NumberInput.parseDouble(plain(cell, BadCell.FINITE), true);
  }

  /** Reads a real or complex cell into two places of an array. */
  public void complex(String cell, double[] into, int at) {
    Optional<ComplexText> parts = ComplexText.of(cell);
    into[at] = real(parts.isPresent() ? parts.get().real() : cell);
    into[at + 1] = parts.isPresent() ? real(parts.get().imaginary()) : 0;
  }

  /** Returns a cell such as 1,234 if nothing in the file has shown what its mark means. */
  public Optional<String> doubt() {
    return markIsCertain || doubtful.isEmpty() ? Optional.empty() : Optional.of(doubtful);
  }

  /** Returns a number in Java's spelling. */
  private String plain(String cell, String expected) {
    if (cell.length() <= LONGEST && isPlain(cell)) {
      noteMark(cell, '.');
      return cell;
    }
    // Of a complex array, numpy and MATLAB write the positions as complex too.
    Optional<ComplexText> parts = ComplexText.of(cell);
    if (parts.isPresent() && real(parts.get().imaginary()) == 0) {
      return plain(parts.get().real(), expected);
    }
    String text = Text.trim(cell).replace('−', '-');
    Matcher number = NUMBER.matcher(text);
    if (text.length() > LONGEST || !number.matches()) {
      throw new BadCell(text.isEmpty() ? "empty" : Spelling.quote(text), expected + advice(text));
    }
    noteMark(text, '.');
    noteMark(text, ',');
    String exponent = number.group(2) != null ? number.group(2) : number.group(3);
    return number.group(1).replace(',', '.') + (exponent == null ? "" : "e" + exponent);
  }

  private void noteMark(String text, char candidate) {
    if ((markIsCertain && mark == candidate) || text.indexOf(candidate) < 0) {
      return;
    }
    if (mark != UNSEEN && mark != candidate) {
      throw new BadCell(
          Spelling.quote(text),
          "'%s' as the decimal mark, as in the numbers before it, and no thousands separator"
              .formatted(mark));
    }
    mark = candidate;
    markIsCertain = candidate == usualMark || !THOUSANDS.matcher(text).matches();
    if (doubtful.isEmpty()) {
      doubtful = text;
    }
  }

  /** Recognises the common spelling, -1.5e-3, several times faster than the pattern does. */
  private static boolean isPlain(String text) {
    int start = afterSign(text, 0);
    int at = afterDigits(text, start);
    if (at == start) {
      return false;
    }
    if (at < text.length() && text.charAt(at) == '.') {
      at = afterDigits(text, at + 1);
    }
    if (at < text.length() && (text.charAt(at) == 'e' || text.charAt(at) == 'E')) {
      int exponent = afterSign(text, at + 1);
      return exponent < text.length() && afterDigits(text, exponent) == text.length();
    }
    return at == text.length();
  }

  private static int afterSign(String text, int at) {
    return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
  }

  private static int afterDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  private static String advice(String text) {
    if (ComplexText.of(text).isPresent()) {
      return " (a complex cell needs a column such as qz, with no qz_re or qz_im)";
    }
    boolean grouped = text.matches("[+-]?\\d{1,3}[.,'’\\h]\\d{3}[\\d.,'’\\h]*");
    return grouped ? " without thousands separators" : "";
  }
}
