package org.layeredfmm.spark.internal.table;

import java.io.Serializable;
import java.util.List;
import java.util.Set;

/**
 * Walks the rows of a CSV file, a piece of a Parquet file or a partition of a DataFrame.
 *
 * <p>Each selected column must be read exactly once in each row.
 */
public interface Cursor extends AutoCloseable {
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

  /** Returns a cell as an exact whole number, or throws {@link BadCell}. */
  long whole(int column);

  @Override
  void close();

  /** Opens a cursor, on whichever machine reads it. */
  interface Source extends Serializable {
    Cursor open();
  }
}
