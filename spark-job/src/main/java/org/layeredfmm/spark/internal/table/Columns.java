package org.layeredfmm.spark.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.spark.internal.text.Spelling;
import org.layeredfmm.spark.internal.text.Text;

/** Where the columns of a table stand among those of a file, found by name. */
public final class Columns {
  public static final int ABSENT = -1;
  public static final List<String> AXES = List.of("x", "y", "z");

  private static final int MOST_LISTED = 30;
  private static final Pattern VECTOR = Pattern.compile("([qmeh][xyz])(?:[_ .-](re|im))?");
  private static final String PART = "(?:r|re|real|i|j|im|img|imag|imaginary)?";

  /** A vector's component once punctuation is gone: Re(qx), q_x, qx_imag, qxre. */
  private static final Pattern RESPELT =
      Pattern.compile(PART + "([qmeh])" + PART + "([xyz])" + PART + "\\d*");

  /** A component with any suffix: qx_abs, mz (Vm). */
  private static final Pattern SUFFIXED = Pattern.compile("([qmeh])([xyz])[^a-z].*");

  private final List<String> found;
  private final List<String> vectorNames;
  private final Map<String, Integer> positions = new HashMap<>();
  private final List<String> ignored = new ArrayList<>();

  /**
   * Matches the names in a header.
   *
   * @throws InvalidInputException if a column is missing, repeated or misspelt
   */
  public Columns(String table, List<String> found, TableKind kind) {
    this.found = found;
    this.vectorNames = kind.vectorColumns();
    List<String> unknown = new ArrayList<>();
    for (int i = 0; i < found.size(); i++) {
      String name = canonical(found.get(i));
      if (isCommon(name) || vectorNames.contains(name)) {
        Integer earlier = positions.put(name, i);
        if (earlier != null) {
          throw new InvalidInputException(
              "%s: columns %s and %s both stand for %s; expected it once"
                  .formatted(
                      table,
                      Spelling.quote(found.get(earlier)),
                      Spelling.quote(found.get(i)),
                      name));
        }
      } else if (!isKnown(name) && !name.isEmpty() && !name.startsWith("__index_level_")) {
        unknown.add(found.get(i));
      }
    }
    for (String axis : AXES) {
      if (!positions.containsKey(axis)) {
        throw new InvalidInputException(
            "%s: no column %s; expected x, y and z, found %s".formatted(table, axis, list(found)));
      }
    }
    for (String name : unknown) {
      Optional<String> meant = meantBy(canonical(name));
      if (meant.isPresent()) {
        throw new InvalidInputException(
            "%s: column %s looks like a misspelt %s, which would be taken as zero; rename or drop it"
                .formatted(table, Spelling.quote(name), meant.get()));
      }
      ignored.add(name);
    }
    if (!vectorNames.isEmpty() && !hasElectric() && !hasMagnetic()) {
      throw new InvalidInputException(
          "%s: no %s column; expected at least one of %s, found %s"
              .formatted(
                  table,
                  kind == TableKind.SOURCES ? "moment" : "field",
                  String.join(" ", vectorNames),
                  list(found)));
    }
  }

  /** Returns a name in lower case, with "qx" and "Qx Re" as qx_re. */
  public static String canonical(String name) {
    String lower = Text.trim(name).toLowerCase(Locale.ROOT);
    Matcher vector = VECTOR.matcher(lower);
    return vector.matches()
        ? vector.group(1) + "_" + Objects.requireNonNullElse(vector.group(2), "re")
        : lower;
  }

  /** Returns whether any of the tables has a column of this canonical name. */
  public static boolean isKnown(String name) {
    return isCommon(name) || VECTOR.matcher(name).matches();
  }

  /** Returns a column's place in the file, or {@link #ABSENT}. */
  public int position(String name) {
    return positions.getOrDefault(name, ABSENT);
  }

  /** Returns the places of all columns that are read. */
  public Set<Integer> used() {
    return Set.copyOf(positions.values());
  }

  /** Returns the places of the six parts of the electric (0) or the magnetic (1) vector. */
  public int[] vector(int which) {
    return vectorNames.stream()
        .skip((long) which * RowBatch.PARTS)
        .limit(RowBatch.PARTS)
        .mapToInt(this::position)
        .toArray();
  }

  public boolean hasElectric() {
    return Arrays.stream(vector(0)).anyMatch(position -> position != ABSENT);
  }

  public boolean hasMagnetic() {
    return Arrays.stream(vector(1)).anyMatch(position -> position != ABSENT);
  }

  /** Returns a column's name as the file spells it. */
  public String name(int position) {
    return Text.trim(found.get(position));
  }

  /** Returns the columns that belong to no table. */
  public List<String> ignored() {
    return ignored;
  }

  /** Lists names for a message. */
  public static String list(Collection<String> names) {
    String shown =
        names.stream().limit(MOST_LISTED).map(Spelling::quote).collect(Collectors.joining(", "));
    return names.isEmpty() ? "none" : shown + (names.size() > MOST_LISTED ? ", ..." : "");
  }

  private static boolean isCommon(String name) {
    return AXES.contains(name) || name.equals("id") || name.equals("layer");
  }

  /** Returns the absent vector column that an unknown name resembles. */
  private Optional<String> meantBy(String name) {
    List<String> absent = vectorNames.stream().filter(n -> !positions.containsKey(n)).toList();
    Matcher respelt = RESPELT.matcher(name.replaceAll("[^a-z0-9]", ""));
    if (name.matches("my[_ ].*") && !respelt.matches() && !hasMagnetic()) {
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
    boolean begun = positions.keySet().stream().anyMatch(present -> present.charAt(0) == letter);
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
}
