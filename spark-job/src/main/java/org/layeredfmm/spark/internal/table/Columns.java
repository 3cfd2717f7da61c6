package org.layeredfmm.spark.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.spark.internal.text.Spelling;
import org.layeredfmm.spark.internal.text.Text;

/** Where the columns of a table stand among those of a file, found by name. */
public final class Columns {
  public static final int ABSENT = -1;

  /** How pandas names an index that has no name. */
  static final String UNNAMED_INDEX = "__index_level_";

  private static final int MOST_LISTED = 30;
  private static final Pattern COMPLEX =
      Pattern.compile("([qmeh][xyz]|epsilon|alpha|ftheta|fphi)(?:[_ .-](re|im|real|imag))?");
  private static final Pattern COMPONENT = Pattern.compile("[qmeh][xyz]_(?:re|im)");

  private final String table;
  private final List<String> found;
  private final TableKind kind;
  private final Map<String, Integer> positions = new HashMap<>();
  private final List<String> ignored = new ArrayList<>();

  /**
   * Matches the names in a header.
   *
   * @throws InvalidInputException if a column is missing, repeated or misspelt
   */
  public Columns(String table, List<String> found, TableKind kind) {
    this.table = table;
    this.found = found;
    this.kind = kind;
    IntStream.range(0, found.size()).forEach(this::match);
    List<String> keys = kind.keyColumns();
    int last = keys.size() - 1;
    for (String key : keys) {
      require(
          has(key),
          "no column " + key,
          String.join(", ", keys.subList(0, last)) + " and " + keys.get(last));
    }
    Misspellings misspellings = new Misspellings(kind, positions.keySet());
    for (String name : ignored) {
      Optional<String> fault =
          has(canonical(name)) ? Optional.empty() : misspellings.faultOf(canonical(name));
      if (fault.isPresent()) {
        throw new InvalidInputException(
            "%s: column %s %s".formatted(table, Spelling.quote(name), fault.get()));
      }
    }
    require(
        kind.vectorColumns().isEmpty() || hasElectric() || hasMagnetic(),
        kind == TableKind.FIELDS ? "no field column" : "no moment column",
        "at least one of " + String.join(" ", kind.vectorColumns()));
    if (kind == TableKind.PARTICLES) {
      requireOneMaterial();
    }
  }

  /** Returns a name in lower case, with "qx", "Qx Re" and "qx_real" as qx_re. */
  public static String canonical(String name) {
    Matcher complex = COMPLEX.matcher(lower(name));
    if (!complex.matches()) {
      return lower(name);
    }
    return complex.group(1)
        + "_"
        + (complex.group(2) == null ? "re" : complex.group(2).substring(0, 2));
  }

  /**
   * Returns whether a canonical name is this table's, or a vector's component. Those pass without a
   * warning, so that sources or fields can serve as targets.
   */
  public static boolean isKnown(String name, TableKind kind) {
    return isRead(name, kind) || COMPONENT.matcher(name).matches();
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
    return kind.vectorColumns().stream()
        .skip((long) which * RowBatch.PARTS)
        .limit(RowBatch.PARTS)
        .mapToInt(this::position)
        .toArray();
  }

  /** Returns whether a column may hold both parts of a number: it is qx, say, with no qx_im. */
  public boolean takesComplex(int position) {
    Matcher complex = COMPLEX.matcher(lower(found.get(position)));
    return complex.matches() && complex.group(2) == null && !has(complex.group(1) + "_im");
  }

  /** Returns whether any part of q or E is there. */
  public boolean hasElectric() {
    return Arrays.stream(vector(0)).anyMatch(position -> position != ABSENT);
  }

  /** Returns whether any part of m or H is there. */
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

  private void match(int position) {
    String spelt = found.get(position);
    String name = canonical(spelt);
    if (!isRead(name, kind)) {
      if (!isKnown(name, kind) && !name.isEmpty() && !name.startsWith(UNNAMED_INDEX)) {
        ignored.add(spelt);
      }
    } else if (isSpeltOut(spelt)
        && found.stream().anyMatch(other -> !isSpeltOut(other) && canonical(other).equals(name))) {
      ignored.add(spelt); // qx_real yields to qx_re.
    } else {
      Integer earlier = positions.put(name, position);
      if (earlier != null) {
        throw new InvalidInputException(
            "%s: columns %s and %s both stand for %s; expected it once"
                .formatted(table, Spelling.quote(found.get(earlier)), Spelling.quote(spelt), name));
      }
    }
  }

  private void requireOneMaterial() {
    String expected =
        "volume and epsilon_re, or else alpha_re (epsilon_im and alpha_im may be left out)";
    boolean epsilon = has("epsilon_re") || has("epsilon_im");
    boolean alpha = has("alpha_re") || has("alpha_im");
    require(!(epsilon && alpha), "both epsilon and alpha", expected);
    for (String name : alpha ? List.of("alpha_re") : List.of("volume", "epsilon_re")) {
      require(has(name), "no column " + name, expected);
    }
  }

  private void require(boolean holds, String fault, String expected) {
    if (!holds) {
      throw new InvalidInputException(
          "%s: %s; expected %s, found %s".formatted(table, fault, expected, list(found)));
    }
  }

  private boolean has(String name) {
    return positions.containsKey(name);
  }

  private static boolean isRead(String name, TableKind kind) {
    return name.equals("id")
        || (name.equals("layer") && kind.hasPositions())
        || kind.keyColumns().contains(name)
        || kind.vectorColumns().contains(name)
        || kind.valueColumns().contains(name);
  }

  private static boolean isSpeltOut(String name) {
    return lower(name).endsWith("real") || lower(name).endsWith("imag");
  }

  private static String lower(String name) {
    return Text.trim(name).toLowerCase(Locale.ROOT);
  }
}
