package org.layeredfmm.spark.internal.config;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.layeredfmm.model.Complex;

/** Numbers as a medium file spells them: real, complex, or with a unit. */
public final class Numerals {
  static final String UNSIGNED = "(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eEdD][+-]?\\d++)?+";

  private static final Pattern REAL = Pattern.compile("[+-]?" + UNSIGNED);
  private static final Pattern WITH_UNIT = Pattern.compile("(" + REAL + ")\\h*+(\\p{L}.*)");
  private static final Pattern COMPLEX =
      Pattern.compile(
          "(?:(?<re>[+-]?%1$s) *+(?=[+-]))?(?<sign>[+-]?) *+(?:(?<im>%1$s)[ij]|[ij](?<late>%1$s))"
              .formatted(UNSIGNED));

  private Numerals() {}

  /** Reads a real number, also with Fortran's exponent. */
  public static OptionalDouble real(String text) {
    return REAL.matcher(text).matches()
        ? OptionalDouble.of(Double.parseDouble(plain(text)))
        : OptionalDouble.empty();
  }

  /** Reads 4.4, 4.4+0.088i or 4.4+j0.088, also in the brackets that Python prints. */
  public static Optional<Complex> complex(String written) {
    String text = written.replaceFirst("^\\((.*)\\)$", "$1");
    OptionalDouble real = real(text);
    if (real.isPresent()) {
      return Optional.of(Complex.real(real.getAsDouble()));
    }
    Matcher parts = COMPLEX.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String imaginary = parts.group("im") != null ? parts.group("im") : parts.group("late");
    return Optional.of(
        new Complex(
            parts.group("re") == null ? 0 : Double.parseDouble(plain(parts.group("re"))),
            Double.parseDouble(plain(parts.group("sign") + imaginary))));
  }

  /** Reads a length, bare or with a unit such as nm, which is then converted to metres. */
  public static OptionalDouble length(String text) {
    OptionalDouble bare = real(text);
    return bare.isPresent() ? bare : withUnit(text, Dimension.LENGTH);
  }

  /**
   * Returns a number with a unit in SI. The product is decimal, so that -1.6 mm is the very double
   * that -1.6e-3 is, and a table's point at that height lies on the interface.
   */
  static OptionalDouble withUnit(String text, Dimension dimension) {
    Matcher parts = WITH_UNIT.matcher(text);
    Optional<BigDecimal> size = parts.matches() ? dimension.size(parts.group(2)) : Optional.empty();
    if (size.isEmpty()) {
      return OptionalDouble.empty();
    }
    String number = plain(parts.group(1));
    double unscaled = Double.parseDouble(number);
    // Such a number's exponent may be too long for a BigDecimal.
    boolean extreme = unscaled == 0 || Double.isInfinite(unscaled);
    return OptionalDouble.of(
        extreme ? unscaled : new BigDecimal(number).multiply(size.get()).doubleValue());
  }

  private static String plain(String number) {
    return number.toLowerCase(Locale.ROOT).replace('d', 'e');
  }
}
