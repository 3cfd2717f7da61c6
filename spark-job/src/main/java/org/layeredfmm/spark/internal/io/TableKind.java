package org.layeredfmm.spark.internal.io;

import java.util.ArrayList;
import java.util.List;

/** The three tables, which differ in the complex vectors that they hold beside positions. */
public enum TableKind {
  /** Positions with electric moments q, magnetic moments m, or both. */
  SOURCES("qm"),

  /** Positions alone. */
  TARGETS(""),

  /** Positions with E, H, or both. */
  FIELDS("eh");

  private final String letters;

  TableKind(String letters) {
    this.letters = letters;
  }

  /** Returns the names of the electric vector's six columns, then the magnetic one's. */
  List<String> vectorColumns() {
    List<String> names = new ArrayList<>();
    for (char letter : letters.toCharArray()) {
      for (String part : List.of("x_re", "x_im", "y_re", "y_im", "z_re", "z_im")) {
        names.add(letter + part);
      }
    }
    return names;
  }
}
