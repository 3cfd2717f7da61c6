package org.layeredfmm.spark.internal.table;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Walks the rows of a CSV file, a piece of a Parquet file or a partition of a DataFrame.
 *
 * <p>Each selected column must be read exactly once in each row.
 */
public interface Cursor extends AutoCloseable {
  /** The usual cause of an {@link #unreadIndex}. */
  String NAMELESS = "its index has no name";

  /** Returns the file or table, for messages. */
  String name();

  /** Returns the names in the header. */
  List<String> columns();

  /** Chooses the columns that will be read, before the first row. */
  void select(Set<Integer> columns);

  /** Moves to the next row, and returns whether there is one. */
  boolean next();

  /** Returns the current row's place in the file, such as "line 12". */
  String place();

  /** Returns a cell as a number, which may not be finite; or throws {@link BadCell}. */
  double real(int column);

  /** Reads a cell as {@link #real} does, but takes complex text too, into two zeros of an array. */
  void complex(int column, double[] into, int at);

  /** Returns a cell as an exact whole number, or throws {@link BadCell}. */
  long whole(int column);

  /** Returns, as far as the rows so far show, why labels that may be meant as ids are not read. */
  default Optional<String> unreadIndex() {
    return columns().stream().anyMatch(name -> name.startsWith(Columns.UNNAMED_INDEX))
        ? Optional.of(NAMELESS)
        : Optional.empty();
  }

  @Override
  void close();

  /** Opens a cursor, on whichever machine reads it. */
  interface Source extends Serializable {
    Cursor open();
  }
}
