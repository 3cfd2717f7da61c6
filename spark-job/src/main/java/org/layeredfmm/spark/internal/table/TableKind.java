package org.layeredfmm.spark.internal.table;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The tables, which differ in what a row holds: a position, complex vectors, and other values. */
@SuppressWarnings("ImmutableEnumChecker") // The lists are immutable.
public enum TableKind {
  /** Positions with electric moments q, magnetic moments m, or both. */
  SOURCES(true, List.of("q", "m")),

  /** Sources that were solved for, and so are written with their layers. */
  MOMENTS(true, List.of("q", "m")),

  /** Positions alone. */
  TARGETS(true, List.of()),

  /** Positions with E, H, or both. */
  FIELDS(true, List.of("e", "h")),

  /** Positions with a volume and a permittivity, or with a polarizability. The other is NaN. */
  PARTICLES(true, List.of(), "volume", "epsilon_re", "epsilon_im", "alpha_re", "alpha_im"),

  /** Angles in degrees. */
  DIRECTIONS(false, List.of(), "theta", "phi"),

  /** Directions with their complex amplitudes. */
  FAR_FIELDS(false, List.of(), "theta", "phi", "ftheta_re", "ftheta_im", "fphi_re", "fphi_im");

  private final boolean positions;
  private final List<String> vectorColumns;
  private final List<String> valueColumns;

  TableKind(boolean positions, List<String> vectors, String... values) {
    this.positions = positions;
    vectorColumns =
        vectors.stream()
            .flatMap(
                letter ->
                    Stream.of("x_re", "x_im", "y_re", "y_im", "z_re", "z_im").map(letter::concat))
            .toList();
    valueColumns = List.of(values);
  }

  /** Returns whether rows have x, y and z, and so a layer. */
  public boolean hasPositions() {
    return positions;
  }

  /** Returns the columns that every such table has, by which its header is known. */
  public List<String> keyColumns() {
    return positions ? List.of("x", "y", "z") : List.of("theta", "phi");
  }

  /** Returns the names of a row's {@link RowBatch#values}. */
  public List<String> valueColumns() {
    return valueColumns;
  }

  /** Returns the place of a column among a row's {@link RowBatch#values}. */
  public int valueIndex(String name) {
    int index = valueColumns.indexOf(name);
    if (index < 0) {
      throw new IllegalArgumentException(label() + " have no column " + name);
    }
    return index;
  }

  /** Returns what messages call such a table, as in "the sources". */
  public String label() {
    return "the " + name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  /** Returns the names of the electric vector's six columns, then the magnetic one's. */
  List<String> vectorColumns() {
    return vectorColumns;
  }
}
