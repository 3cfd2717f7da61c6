package org.layeredfmm.spark.internal.input;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Points;
import org.layeredfmm.spark.internal.table.Columns;
import org.layeredfmm.spark.internal.table.Cursor;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;
import org.layeredfmm.spark.internal.text.BadCell;

/** Checks the rows of a cursor and gathers them in batches. Every table comes in through here. */
final class BatchReader implements AutoCloseable {

  /** A few roundings of a double, relative to the largest number that went into a sum. */
  private static final double ROUNDING = 4 * Math.ulp(1.0);

  private final Cursor cursor;
  private final Columns columns;
  private final @Nullable Medium medium;
  private final int idColumn;
  private final int layerColumn;
  private final int[] axes;
  private final int[] electric;
  private final int[] magnetic;
  private final int[] values;
  private final boolean[] takesComplex;
  private final TableKind kind;
  private final double[] interfaces;
  private final double farthestInterface;
  private boolean exhausted;

  // What a message needs to know of the current row.
  private boolean idIsRead;
  private long id;
  private int column;

  /** Takes over a cursor. Without a medium, layers are taken as declared. */
  BatchReader(Cursor cursor, TableKind kind, @Nullable Medium medium) {
    this.cursor = cursor;
    this.kind = kind;
    this.medium = medium;
    try {
      columns = new Columns(cursor.name(), cursor.columns(), kind);
      cursor.select(columns.used());
    } catch (RuntimeException e) {
      cursor.close();
      throw e;
    }
    idColumn = columns.position("id");
    layerColumn = columns.position("layer");
    axes = kind.keyColumns().stream().mapToInt(columns::position).toArray();
    electric = columns.hasElectric() ? columns.vector(0) : new int[0];
    magnetic = columns.hasMagnetic() ? columns.vector(1) : new int[0];
    values = kind.valueColumns().stream().mapToInt(columns::position).toArray();
    takesComplex = new boolean[cursor.columns().size()];
    columns.used().forEach(position -> takesComplex[position] = columns.takesComplex(position));
    interfaces =
        medium == null
            ? new double[0]
            : IntStream.range(0, medium.layerCount() - 1).mapToDouble(medium::interfaceZ).toArray();
    farthestInterface = Arrays.stream(interfaces).map(Math::abs).max().orElse(0);
  }

  boolean hasNext() {
    return !exhausted;
  }

  /**
   * Returns the next rows, perhaps none, and adds to the findings. Without an id column, a row's id
   * is the number of rows that the findings have counted before it.
   */
  RowBatch next(Findings total) {
    Findings found = new Findings();
    RowBatch batch =
        RowBatch.allocate(
            RowBatch.MAX_ROWS, electric.length > 0, magnetic.length > 0, values.length);
    int size = 0;
    while (size < RowBatch.MAX_ROWS && cursor.next()) {
      id = total.rows + size;
      readRow(batch, size, found);
      found.ascending &= size == 0 || batch.ids()[size - 1] < id;
      size++;
    }
    exhausted = size < RowBatch.MAX_ROWS;
    found.rows = size;
    found.firstId = batch.ids()[0];
    found.lastId = id;
    found.electric = electric.length > 0;
    found.magnetic = magnetic.length > 0;
    found.withIds = idColumn == Columns.ABSENT ? "" : cursor.name();
    found.withoutIds = idColumn == Columns.ABSENT ? cursor.name() : "";
    found.ignoredColumns = columns.ignored().toArray(new String[0]);
    if (idColumn == Columns.ABSENT) {
      cursor.unreadIndex().ifPresent(cause -> found.unreadIndex = cursor.name() + ": " + cause);
    }
    total.append(found);
    return batch.head(size);
  }

  @Override
  public void close() {
    cursor.close();
  }

  private void readRow(RowBatch batch, int row, Findings found) {
    int declared = Points.UNDECLARED;
    idIsRead = false;
    try {
      if (idColumn != Columns.ABSENT) {
        column = idColumn;
        id = cursor.whole(column);
        idIsRead = true;
      }
      batch.ids()[row] = id;
      if (kind.hasPositions()) {
        batch.x()[row] = finite(axes[0]);
        batch.y()[row] = finite(axes[1]);
        batch.z()[row] = finite(axes[2]);
      }
      readCells(electric, batch.electric(), row);
      readCells(magnetic, batch.magnetic(), row);
      readValues(batch.values(), row);
      if (layerColumn != Columns.ABSENT) {
        declared = declaredLayer();
      }
    } catch (BadCell e) {
      throw new InvalidInputException(
          "%s: %s %s".formatted(place(), columns.name(column), e.getMessage()), e);
    }
    if (kind.hasPositions()) {
      findLayer(batch, row, declared, found);
    }
  }

  private void findLayer(RowBatch batch, int row, int declared, Findings found) {
    double z = batch.z()[row];
    try {
      batch.layers()[row] = medium == null ? declared : medium.layerOf(z, declared);
    } catch (InvalidInputException e) {
      String advice =
          isNearInterface(batch, row)
              ? "; z is within rounding of the interface: give it exactly"
              : "";
      throw new InvalidInputException(place() + ": " + e.getMessage() + advice, e);
    }
    if (isNearInterface(batch, row) && found.nearInterface++ == 0) {
      found.firstNearInterface =
          "%s: z = %s is within rounding of the interface at %s but not on it"
              .formatted(place(), z, nearestInterface(z));
    }
  }

  private void readCells(int[] positions, double[] into, int row) {
    for (int part = 0; part < positions.length; part++) {
      int position = positions[part];
      int at = positions.length * row + part;
      if (position != Columns.ABSENT && takesComplex[position]) {
        column = position;
        cursor.complex(position, into, at);
        requireFinite(into[at]);
        requireFinite(into[at + 1]);
      } else if (position != Columns.ABSENT) {
        into[at] = finite(position);
      }
    }
  }

  private void readValues(double[] into, int row) {
    readCells(values, into, row);
    for (int i = 0; i < values.length; i++) {
      String name = kind.valueColumns().get(i);
      int at = values.length * row + i;
      column = values[i];
      if (column == Columns.ABSENT) {
        boolean hasRealPart = name.endsWith("_im") && values[i - 1] != Columns.ABSENT;
        into[at] = hasRealPart ? into[at] : Double.NaN;
      } else if (name.equals("volume") && into[at] <= 0) {
        throw new BadCell(Double.toString(into[at]), "a positive number");
      }
    }
  }

  private double finite(int position) {
    column = position;
    return requireFinite(cursor.real(position));
  }

  private static double requireFinite(double value) {
    if (!Double.isFinite(value)) {
      throw new BadCell(Double.toString(value), BadCell.FINITE);
    }
    return value;
  }

  private int declaredLayer() {
    column = layerColumn;
    long layer = cursor.whole(column);
    int count = medium == null ? Medium.MAX_LAYERS : medium.layerCount();
    if (layer < 0 || layer >= count) {
      throw new BadCell(Long.toString(layer), "a layer from 0, the top one, to " + (count - 1));
    }
    return (int) layer;
  }

  /** Recognises the noise of double arithmetic, and an interface's height stored as a float. */
  private boolean isNearInterface(RowBatch batch, int row) {
    double z = batch.z()[row];
    double height = nearestInterface(z);
    double gap = Math.abs(z - height);
    double scale = farthestInterface + Math.abs(batch.x()[row]) + Math.abs(batch.y()[row]);
    return gap > 0 && (gap <= ROUNDING * scale || ((float) z == z && gap <= Math.ulp((float) z)));
  }

  private double nearestInterface(double z) {
    double nearest = Double.POSITIVE_INFINITY;
    for (double height : interfaces) {
      if (Math.abs(z - height) < Math.abs(z - nearest)) {
        nearest = height;
      }
    }
    return nearest;
  }

  private String place() {
    return cursor.name() + ", " + cursor.place() + (idIsRead ? " (id " + id + ")" : "");
  }
}
