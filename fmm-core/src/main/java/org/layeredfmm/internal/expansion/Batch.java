package org.layeredfmm.internal.expansion;

import java.util.Arrays;

/**
 * Translations that differ only in azimuth, and so share one operator. Their expansions are turned
 * about z into the columns of a panel, and the operator acts on the panel by matrix products.
 */
public final class Batch {

  private final double[][] sources;
  private final double[][] targets;
  private final double[][] turns;
  private final int[] orders;
  private double[] panel = {};
  private int size;
  private int order;

  public Batch(int capacity) {
    sources = new double[capacity][];
    targets = new double[capacity][];
    orders = new int[capacity];
    turns = new double[capacity][2 * Harmonics.MAX_ORDER + 2];
  }

  /** Adds a translation whose horizontal offset, from source to target, points along (x, y). */
  public void add(double[] source, double[] target, double x, double y, int order) {
    sources[size] = source;
    targets[size] = target;
    this.order = Math.max(this.order, order);
    Harmonics.turn(x, y, order, turns[size]);
    orders[size++] = order;
  }

  public int size() {
    return size;
  }

  public boolean isFull() {
    return size == sources.length;
  }

  /** The highest order among the translations. */
  public int order() {
    return order;
  }

  /**
   * The panel of turned sources, with rows of {@code width} doubles. Overwrite it with the result.
   */
  public double[] gather(int width) {
    if (panel.length < Harmonics.rows(order) * width) {
      panel = new double[Harmonics.rows(order) * width];
    }
    for (int i = 0; i < size; i++) {
      int held = Math.min(orders[i], Harmonics.order(sources[i]));
      turnIn(held, sources[i], turns[i], 4 * i, width);
      for (int row = Harmonics.rows(held); row < Harmonics.rows(order); row++) {
        Arrays.fill(panel, row * width + 4 * i, row * width + 4 * i + 4, 0);
      }
    }
    return panel;
  }

  /** Turns the panel back, adds it to the targets and empties the batch. */
  public void scatter(int width) {
    for (int i = 0; i < size; i++) {
      int wanted = Math.min(orders[i], Harmonics.order(targets[i]));
      turnOut(wanted, targets[i], turns[i], 4 * i, width);
    }
    size = 0;
    order = 0;
  }

  private void turnIn(int order, double[] expansion, double[] turn, int column, int width) {
    double[] rows = panel;
    for (int n = 1; n <= order; n++) {
      int from = 4 * n * n;
      int to = n * n * width + column;
      System.arraycopy(expansion, from, rows, to, 4);
      for (int m = 1; m <= n; m++) {
        from += 4;
        to += width;
        double cos = turn[2 * m];
        double sin = turn[2 * m + 1];
        for (int part = 0; part < 4; part++) {
          double even = expansion[from + part];
          double odd = expansion[from + 4 * n + part];
          rows[to + part] = cos * even + sin * odd;
          rows[to + n * width + part] = cos * odd - sin * even;
        }
      }
    }
  }

  private void turnOut(int order, double[] expansion, double[] turn, int column, int width) {
    double[] rows = panel;
    for (int n = 1; n <= order; n++) {
      int from = n * n * width + column;
      int to = 4 * n * n;
      for (int part = 0; part < 4; part++) {
        expansion[to + part] += rows[from + part];
      }
      for (int m = 1; m <= n; m++) {
        from += width;
        to += 4;
        double cos = turn[2 * m];
        double sin = turn[2 * m + 1];
        for (int part = 0; part < 4; part++) {
          double even = rows[from + part];
          double odd = rows[from + n * width + part];
          expansion[to + part] += cos * even - sin * odd;
          expansion[to + 4 * n + part] += cos * odd + sin * even;
        }
      }
    }
  }
}
