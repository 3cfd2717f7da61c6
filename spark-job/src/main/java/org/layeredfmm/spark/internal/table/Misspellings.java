package org.layeredfmm.spark.internal.table;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.layeredfmm.spark.internal.text.Spelling;

/** Recognises an unknown column that was meant as an absent one, which would be taken as zero. */
final class Misspellings {
  private static final String PART = "(?:r|re|real|i|j|im|img|imag|imaginary)?";

  /** A vector's component once punctuation is gone: Re(qx), q_x, qx_imag, qxre. */
  private static final Pattern RESPELT =
      Pattern.compile(PART + "([qmeh])" + PART + "([xyz])" + PART + "\\d*");

  /** A component with any suffix: qx_abs, mz (Vm). */
  private static final Pattern SUFFIXED = Pattern.compile("([qmeh])([xyz])[^a-z].*");

  /** A particle's material once punctuation is gone: Im(eps), eps_r_im, alpha_i. */
  private static final Pattern MATERIAL =
      Pattern.compile(PART + "(eps|epsilon|alpha)r?" + PART + "\\d*");

  private static final Pattern POLAR =
      Pattern.compile(
          "(?:^|[^a-z])(?:mag|magnitude|abs|amp|amplitude|mod|modulus|phase|ph|pha|phs|arg|ang|angle|deg|rad)(?:$|[^a-z])");

  private final Set<String> present;
  private final List<String> absent;
  private final List<String> absentImaginary;

  /** Takes the canonical names of the columns that a table has. */
  Misspellings(TableKind kind, Set<String> present) {
    this.present = present;
    absent = kind.vectorColumns().stream().filter(name -> !present.contains(name)).toList();
    absentImaginary =
        kind.valueColumns().stream()
            .filter(name -> !present.contains(name) && present.contains(name.replace("_im", "_re")))
            .toList();
  }

  /** Returns what is wrong with an unknown column, in lower case, unless it can be ignored. */
  Optional<String> faultOf(String name) {
    return componentMeantBy(name).or(() -> materialMeantBy(name)).map(meant -> advice(name, meant));
  }

  private static String advice(String name, String meant) {
    if (!POLAR.matcher(name).find()) {
      return "looks like a misspelt " + meant + ", which would be taken as zero; rename or drop it";
    }
    String stem = meant.substring(0, meant.indexOf('_'));
    return "is a magnitude or a phase; write %s_re = magnitude * cos(phase) and %s_im = magnitude * sin(phase) instead"
        .formatted(stem, stem);
  }

  private Optional<String> materialMeantBy(String name) {
    Matcher respelt = MATERIAL.matcher(name.replaceAll("[^a-z0-9]", ""));
    return absentImaginary.stream()
        .filter(
            candidate ->
                (respelt.matches() && candidate.startsWith(respelt.group(1)))
                    || name.startsWith(candidate.replace("_im", "_"))
                    || Spelling.distance(name, candidate) <= 2)
        .findFirst();
  }

  /** Returns the absent vector column that an unknown name resembles. */
  private Optional<String> componentMeantBy(String name) {

    Matcher respelt = RESPELT.matcher(name.replaceAll("[^a-z0-9]", ""));
    if (name.matches("my[_ ].*") && !respelt.matches() && !isBegun('m')) {
      return Optional.empty(); // English, as in my_id.
    }
    for (Matcher form : List.of(respelt, SUFFIXED.matcher(name))) {
      if (form.matches()) {
        String component = form.group(1) + form.group(2);
        String likely = component + (name.contains("i") ? "_im" : "_re");
        return absent.stream()
            .filter(candidate -> candidate.startsWith(component))
            .min(Comparator.comparing(candidate -> !candidate.equals(likely)));
      }
    }
    return absent.stream().filter(candidate -> isSlipFor(name, candidate)).findFirst();
  }

  private boolean isSlipFor(String name, String candidate) {
    char letter = candidate.charAt(0);
    boolean begun = isBegun(letter);
    boolean sameLetter = name.charAt(0) == letter;
    if (Spelling.distance(name, candidate) == 1) {
      return begun || sameLetter;
    }
    // Two letters are near too many words, so more must speak for a slip.
    String bare = candidate.substring(0, 2);
    boolean swapped = name.equals(bare.substring(1) + letter);
    return begun
        && candidate.endsWith("_re")
        && (swapped || (sameLetter && Spelling.distance(name, bare) == 1));
  }

  /** Returns whether the table has some component of the vector with this letter. */
  private boolean isBegun(char letter) {
    return present.stream().anyMatch(name -> name.charAt(0) == letter);
  }
}
