package org.layeredfmm.spark.internal.frame;

import java.math.BigDecimal;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.spark.internal.table.Cursor;
import org.layeredfmm.spark.internal.text.BadCell;
import org.layeredfmm.spark.internal.text.Numbers;

/** Walks a partition of a DataFrame that has been cut down to the columns in use. */
final class RowCursor implements Cursor {
  private final String name;
  private final List<String> columns;
  private final int[] positions;
  private final int partition;
  private final Iterator<Row> rows;
  private final Numbers numbers = new Numbers('.');
  private @Nullable Row row;
  private long index = -1;

  RowCursor(
      String name, List<String> columns, List<Integer> kept, int partition, Iterator<Row> rows) {
    this.name = name;
    this.columns = columns;
    this.positions = IntStream.range(0, columns.size()).map(kept::indexOf).toArray();
    this.partition = partition;
    this.rows = rows;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<String> columns() {
    return columns;
  }

  @Override
  public void select(Set<Integer> selected) {
    // Spark has already dropped the other columns.
  }

  @Override
  public boolean next() {
    row = rows.hasNext() ? rows.next() : null;
    index++;
    return row != null;
  }

  @Override
  public String place() {
    return "row " + index + " of partition " + partition;
  }

  @Override
  public double real(int column) {
    Object value = cell(column, BadCell.FINITE);
    return value instanceof Number number
        ? number.doubleValue()
        : numbers.real(Numbers.withoutComma(value.toString()));
  }

  @Override
  public void complex(int column, double[] into, int at) {
    if (cell(column, BadCell.FINITE) instanceof String text) {
      numbers.complex(Numbers.withoutComma(text), into, at);
    } else {
      into[at] = real(column);
    }
  }

  @Override
  public long whole(int column) {
    Object value = cell(column, BadCell.WHOLE);
    if (value instanceof Double number) {
      return Numbers.whole(number, Numbers.DOUBLE_BITS);
    }
    if (value instanceof Float number) {
      return Numbers.whole(number, Numbers.FLOAT_BITS);
    }
    if (value instanceof BigDecimal number) {
      return Numbers.whole(number);
    }
    return value instanceof Number number
        ? number.longValue()
        : numbers.whole(Numbers.withoutComma(value.toString()));
  }

  @Override
  public void close() {
    // Spark closes its own readers.
  }

  private Object cell(int column, String expected) {
    Object value = Objects.requireNonNull(row).get(positions[column]);
    if (value == null) {
      throw new BadCell("null", expected);
    }
    return value;
  }
}
