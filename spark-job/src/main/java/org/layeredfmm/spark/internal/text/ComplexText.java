package org.layeredfmm.spark.internal.text;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The two parts of a complex number as pandas, numpy, MATLAB, R, Julia and spreadsheets write it:
 * (1+2j), 2j, 1 - 2i, 1.0 + 2.0im, 1+i.
 *
 * @param real the real part's text
 * @param imaginary the imaginary part's, without the unit
 */
record ComplexText(String real, String imaginary) {
  /** A number without its sign; what is no number is left for {@link Numbers} to find. */
  private static final String DIGITS = "[\\d.,]++(?:[eEdD][+-]?\\d++)?+";

  /** numpy has written 1+-2j. */
  private static final Pattern SUM =
      Pattern.compile("([+-]?" + DIGITS + ") *(\\+-|[+-]) *(" + DIGITS + ")?(?:im|[ijIJ])");

  private static final Pattern IMAGINARY = Pattern.compile("([+-]?" + DIGITS + ")(?:im|[ijIJ])");

  /** Splits a cell, if it is complex. */
  static Optional<ComplexText> of(String cell) {
    String text = Text.trim(cell);
    if (text.isEmpty() || ")ijmIJ".indexOf(text.charAt(text.length() - 1)) < 0) {
      return Optional.empty();
    }
    boolean bracketed = text.startsWith("(") && text.endsWith(")");
    String bare =
        (bracketed ? Text.trim(text.substring(1, text.length() - 1)) : text).replace('−', '-');
    Matcher sum = SUM.matcher(bare);
    if (sum.matches()) {
      String sign = sum.group(2).endsWith("-") ? "-" : "";
      return Optional.of(
          new ComplexText(sum.group(1), sign + (sum.group(3) == null ? "1" : sum.group(3))));
    }
    Matcher imaginary = IMAGINARY.matcher(bare);
    return imaginary.matches()
        ? Optional.of(new ComplexText("0", imaginary.group(1)))
        : Optional.empty();
  }
}
