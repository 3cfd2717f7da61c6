package org.layeredfmm.spark.internal.table;

import java.util.ArrayList;
import java.util.List;

/** The three tables, which differ in the complex vectors that they hold beside positions. */
public enum TableKind {
  /** Positions with electric moments q, magnetic moments m, or both. */
  SOURCES("q", "m"),

  /** Positions alone. */
  TARGETS,

  /** Positions with E, H, or both. */
  FIELDS("e", "h");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> letters;

  TableKind(String... letters) {
    this.letters = List.of(letters);
  }

  /** Returns the names of the electric vector's six columns, then the magnetic one's. */
  List<String> vectorColumns() {
    List<String> names = new ArrayList<>();
    for (String letter : letters) {
      for (String part : List.of("x_re", "x_im", "y_re", "y_im", "z_re", "z_im")) {
        names.add(letter + part);
      }
    }
    return names;
  }
}
