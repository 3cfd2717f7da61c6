package org.layeredfmm.spark.internal.config;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.layeredfmm.spark.internal.text.Spelling;

/** What to write in place of the habits of Python, MATLAB and print. */
final class Advice {
  private static final String NUMBER = "[+-]?" + Numerals.UNSIGNED;
  private static final Pattern RESERVED = Pattern.compile("[+*^?!@&`]");
  private static final Pattern LEADING_PLUS =
      Pattern.compile("\\+\\h*+(" + Numerals.UNSIGNED + "\\h*+[\\p{L}/]*+)");
  private static final Pattern POWER_OF_TEN =
      Pattern.compile(
          "(?:(?<factor>[+-]?[\\d.]++)\\h*+[*x×·]\\h*+|(?<sign>[+-]?))10\\h*+(?:\\^|\\*\\*)\\h*+"
              + "\\(?\\+?(?<exponent>-?\\d++)\\)?(?<unit>\\h*+[\\p{L}/]*+)");
  private static final Pattern SUPERSCRIPT = Pattern.compile("[⁻⁺⁰¹²³⁴-⁹]++");
  private static final Pattern IMAGINARY_FACTOR =
      Pattern.compile("\\h*+\\*\\h*+1?([ij])\\b|\\b1?([ij])\\h*+\\*\\h*+");
  private static final Pattern SEVERAL_NUMBERS =
      Pattern.compile(NUMBER + "\\h*+\\p{L}*+[\\h;]*(?<=[\\h;])[+-]?\\d.*");
  private static final Pattern ARITHMETIC = Pattern.compile(".*(?:[*^]|[\\d)]\\h*+[/+]).*");

  /** Other programs' words for our keys, without underscores. */
  private static final Map<String, List<String>> SYNONYMS =
      Map.of(
          "frequency", List.of("f", "freq", "frequencies"),
          "wavelength", List.of("lambda", "lambda0", "wavelengths"),
          "interfaces", List.of("z", "depth", "depths", "heights"),
          "epsilon", List.of("eps", "epsr", "er", "dk", "permittivity", "eperm"),
          "mu", List.of("mur", "permeability", "mperm"),
          "index", List.of("n", "k", "refractiveindex"),
          "conductivity", List.of("sigma"),
          "resistivity", List.of("rho", "res"),
          "loss_tangent", List.of("tand", "tandelta", "df"));

  private Advice() {}

  /** Returns how to mend text without quotes, if HOCON cannot read it. */
  static Optional<String> forSyntax(String text) {
    if (text.startsWith("%") || text.startsWith("!") || text.startsWith(";")) {
      return Optional.of("a comment starts with #");
    }
    if (text.startsWith("```")) {
      return Optional.of("leave out the lines of Markdown's code fence");
    }
    if (text.startsWith("(") && !text.contains(")")) {
      return Optional.of("write a list or a pair in [ ]");
    }
    // HOCON takes a plus sign in the exponent of a number that starts with a digit.
    if (!RESERVED.matcher(text.replaceFirst("^-?\\d[\\d.]*+[eE]\\+", "")).find()) {
      return Optional.empty();
    }
    return forNumber(text).or(() -> Optional.of("write \"%s\", with the quotes".formatted(text)));
  }

  /** Returns how to mend text that stands where a number should. */
  static Optional<String> forNumber(String text) {
    Matcher plus = LEADING_PLUS.matcher(text);
    if (plus.matches()) {
      return Optional.of("write " + plus.group(1) + ", without the plus sign");
    }
    Matcher power = POWER_OF_TEN.matcher(withCarets(text));
    if (power.matches()) {
      String factor =
          power.group("factor") != null ? power.group("factor") : power.group("sign") + 1;
      return Optional.of(
          "write %se%s%s"
              .formatted(factor.replace("+", ""), power.group("exponent"), power.group("unit")));
    }
    String complex = IMAGINARY_FACTOR.matcher(text).replaceAll("$1$2");
    if (complex.matches(".*[ij].*") && Numerals.complex(complex).isPresent()) {
      return Optional.of("write \"%s\", with the quotes".formatted(complex.replaceAll("[()]", "")));
    }
    if (text.matches("[^%!]*[%!].*\\p{L}.*")) {
      return Optional.of("a comment starts with #");
    }
    if (text.endsWith(";")) {
      return Optional.of("leave out the semicolon");
    }
    if (SEVERAL_NUMBERS.matcher(text).matches()) {
      return Optional.of("put commas between the numbers of a list, and no space inside a number");
    }
    return ARITHMETIC.matcher(text).matches()
        ? Optional.of("arithmetic is not evaluated, so write its result, as in 2.4e9")
        : Optional.empty();
  }

  /** Returns what an unknown key was probably meant to be. */
  static Optional<String> forKey(String key, List<String> known) {
    String word = key.toLowerCase(Locale.ROOT).replace("_", "");
    if (word.startsWith("thickness")) {
      return Optional.of("give the heights of the layers' faces in 'interfaces' instead");
    }
    if (key.startsWith("'")) {
      return Optional.of("write keys bare or in double quotes");
    }
    return known.stream()
        .filter(ours -> SYNONYMS.getOrDefault(ours, List.of()).contains(word))
        .findFirst()
        .or(() -> Spelling.nearest(key, known))
        .map(ours -> "did you mean '" + ours + "'");
  }

  private static String withCarets(String text) {
    return SUPERSCRIPT
        .matcher(text)
        .replaceAll(raised -> "^" + Normalizer.normalize(raised.group(), Normalizer.Form.NFKC))
        .replace('−', '-');
  }
}
