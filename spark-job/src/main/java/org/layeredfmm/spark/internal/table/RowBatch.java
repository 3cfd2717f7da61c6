package org.layeredfmm.spark.internal.table;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.layeredfmm.model.Fields;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Points;

/**
 * Rows of a table, as primitive arrays that are shared, not copied.
 *
 * <p>The electric and magnetic vectors are q and m of sources, or E and H of fields. Each has six
 * numbers a row, or none if the table lacks it. The values are those that its {@link TableKind}
 * names.
 */
public final class RowBatch implements Serializable {
  /** The most rows in a batch that Spark caches or sends, well below Kryo's buffer limit. */
  public static final int MAX_ROWS = 1 << 15;

  /** Numbers in a complex vector: x_re, x_im, y_re, y_im, z_re, z_im. */
  public static final int PARTS = 6;

  private static final long serialVersionUID = 1L;

  private final long[] ids;
  private final double[] x;
  private final double[] y;
  private final double[] z;
  private final int[] layers;
  private final double[] electric;
  private final double[] magnetic;
  private final double[] values;

  /** Takes over the columns. */
  public RowBatch(
      long[] ids,
      double[] x,
      double[] y,
      double[] z,
      int[] layers,
      double[] electric,
      double[] magnetic) {
    this(ids, x, y, z, layers, electric, magnetic, new double[0]);
  }

  private RowBatch(
      long[] ids,
      double[] x,
      double[] y,
      double[] z,
      int[] layers,
      double[] electric,
      double[] magnetic,
      double[] values) {
    this.ids = ids;
    this.x = x;
    this.y = y;
    this.z = z;
    this.layers = layers;
    this.electric = electric;
    this.magnetic = magnetic;
    this.values = values;
  }

  /** Returns rows that have no position, such as directions. */
  public static RowBatch ofValues(long[] ids, double[] values) {
    double[] origin = new double[ids.length];
    double[] none = {};
    return new RowBatch(ids, origin, origin, origin, new int[ids.length], none, none)
        .withValues(values);
  }

  /** Returns rows of zeros. */
  public static RowBatch allocate(int size, boolean electric, boolean magnetic) {
    return allocate(size, electric, magnetic, 0);
  }

  /** Returns rows of zeros, with so many values in each. */
  public static RowBatch allocate(int size, boolean electric, boolean magnetic, int width) {
    return new RowBatch(
        new long[size],
        new double[size],
        new double[size],
        new double[size],
        new int[size],
        new double[electric ? PARTS * size : 0],
        new double[magnetic ? PARTS * size : 0],
        new double[width * size]);
  }

  /** Returns the rows of all batches in turn. A vector that only some have is zero in the rest. */
  public static RowBatch concatenate(List<RowBatch> batches) {
    RowBatch all =
        allocate(
            Math.toIntExact(batches.stream().mapToLong(RowBatch::size).sum()),
            batches.stream().anyMatch(batch -> batch.electric.length > 0),
            batches.stream().anyMatch(batch -> batch.magnetic.length > 0),
            batches.stream().mapToInt(RowBatch::width).max().orElse(0));
    int at = 0;
    for (RowBatch batch : batches) {
      batch.copy(0, all, at, batch.size());
      at += batch.size();
    }
    return all;
  }

  /** Returns the number of rows. */
  public int size() {
    return ids.length;
  }

  /** Returns the ids. */
  public long[] ids() {
    return ids;
  }

  /** Returns the x coordinates. */
  public double[] x() {
    return x;
  }

  /** Returns the y coordinates. */
  public double[] y() {
    return y;
  }

  /** Returns the heights. */
  public double[] z() {
    return z;
  }

  /** Returns each row's layer; as declared, or undeclared, if it was read without a medium. */
  public int[] layers() {
    return layers;
  }

  /** Returns q or E, or an empty array. */
  public double[] electric() {
    return electric;
  }

  /** Returns m or H, or an empty array. */
  public double[] magnetic() {
    return magnetic;
  }

  /** Returns the other values, row by row. */
  public double[] values() {
    return values;
  }

  /** Returns one of a row's values; see {@link TableKind#valueIndex}. */
  public double value(int row, int column) {
    return values[width() * row + column];
  }

  /** Returns these rows with other values, equally many in each. */
  public RowBatch withValues(double[] others) {
    if (size() == 0 ? others.length > 0 : others.length % size() != 0) {
      throw new IllegalArgumentException(others.length + " values for " + size() + " rows");
    }
    return new RowBatch(ids, x, y, z, layers, electric, magnetic, others);
  }

  /** Returns the positions with their layers. */
  public Points points() {
    return Points.of(x, y, z).withLayers(layers);
  }

  /** Returns the moments of sources. */
  public Moments moments() {
    if (magnetic.length == 0) {
      return Moments.electric(electric);
    }
    return electric.length == 0 ? Moments.magnetic(magnetic) : Moments.of(electric, magnetic);
  }

  /** Returns these points with the fields that were found at them. */
  public RowBatch withFields(Fields fields) {
    int[] found = new int[size()];
    Arrays.setAll(found, fields::layer);
    return new RowBatch(ids, x, y, z, found, fields.electric(), fields.magnetic());
  }

  /** Returns a copy of some rows, in the given order. */
  public RowBatch select(int[] rows) {
    RowBatch chosen = allocate(rows.length, electric.length > 0, magnetic.length > 0, width());
    for (int i = 0; i < rows.length; i++) {
      copy(rows[i], chosen, i, 1);
    }
    return chosen;
  }

  /** Returns the rows in order of id. The ids must be unique. */
  public RowBatch sortedById() {
    return select(orderOfIds());
  }

  /** Returns the row numbers in order of id. The ids must be unique. */
  public int[] orderOfIds() {
    long[] sorted = ids.clone();
    Arrays.sort(sorted);
    int[] order = new int[size()];
    for (int row = 0; row < order.length; row++) {
      order[Arrays.binarySearch(sorted, ids[row])] = row;
    }
    return order;
  }

  /** Returns the first rows. */
  public RowBatch head(int count) {
    return range(0, count);
  }

  /** Cuts the rows into batches that are small enough for any shuffle or task result. */
  public Iterator<RowBatch> inBatches() {
    return IntStream.iterate(0, first -> first < size(), first -> first + MAX_ROWS)
        .mapToObj(first -> range(first, Math.min(MAX_ROWS, size() - first)))
        .iterator();
  }

  private RowBatch range(int first, int count) {
    if (count == size()) {
      return this;
    }
    RowBatch part = allocate(count, electric.length > 0, magnetic.length > 0, width());
    copy(first, part, 0, count);
    return part;
  }

  /** Returns these rows with their ids shifted, and zeros for a wanted vector that they lack. */
  public RowBatch completed(long idShift, boolean wantElectric, boolean wantMagnetic) {
    long[] shifted = idShift == 0 ? ids : Arrays.stream(ids).map(id -> id + idShift).toArray();
    return new RowBatch(
        shifted,
        x,
        y,
        z,
        layers,
        wantElectric && electric.length == 0 ? new double[PARTS * size()] : electric,
        wantMagnetic && magnetic.length == 0 ? new double[PARTS * size()] : magnetic,
        values);
  }

  private int width() {
    return values.length == 0 ? 0 : values.length / size();
  }

  private void copy(int from, RowBatch into, int at, int count) {
    System.arraycopy(ids, from, into.ids, at, count);
    System.arraycopy(x, from, into.x, at, count);
    System.arraycopy(y, from, into.y, at, count);
    System.arraycopy(z, from, into.z, at, count);
    System.arraycopy(layers, from, into.layers, at, count);
    int width = width();
    System.arraycopy(values, width * from, into.values, width * at, width * count);
    if (electric.length > 0) {
      System.arraycopy(electric, PARTS * from, into.electric, PARTS * at, PARTS * count);
    }
    if (magnetic.length > 0) {
      System.arraycopy(magnetic, PARTS * from, into.magnetic, PARTS * at, PARTS * count);
    }
  }
}
