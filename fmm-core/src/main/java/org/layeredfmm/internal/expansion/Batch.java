package org.layeredfmm.internal.expansion;

import org.layeredfmm.internal.simd.PanelKernel;

/**
 * Translations that differ only in azimuth, and so share one operator. Their expansions are turned
 * about z into the columns of a panel, and the operator acts on the panel by matrix products.
 */
public final class Batch {
  private static final PanelKernel KERNEL = PanelKernel.best();

  /** Stands in for the degrees that a source lacks. */
  private static final double[] ZERO = Harmonics.expansion(Harmonics.MAX_ORDER);

  private final double[][] sources;
  private final double[][] targets;
  private final int[] sourceOrders;
  private final int[] targetOrders;
  private final double[] directions;
  private final double[][] columns;
  private double[] turns = {};

  /** Takes the degrees that a target lacks. */
  private double[] discarded = {};

  private int size;
  private int order;
  private int width;

  /** The capacity is a multiple of {@link PanelKernel#GROUP}. */
  public Batch(int capacity) {
    sources = new double[capacity][];
    targets = new double[capacity][];
    columns = new double[capacity][];
    sourceOrders = new int[capacity];
    targetOrders = new int[capacity];
    directions = new double[2 * capacity];
  }

  /** Adds a translation whose horizontal offset, from source to target, points along (x, y). */
  public void add(double[] source, double[] target, double x, double y, int order) {
    double rho = Math.sqrt(x * x + y * y);
    directions[2 * size] = rho == 0 ? 1 : x / rho;
    directions[2 * size + 1] = rho == 0 ? 0 : y / rho;
    sources[size] = source;
    targets[size] = target;
    sourceOrders[size] = Math.min(order, Harmonics.order(source));
    targetOrders[size++] = Math.min(order, Harmonics.order(target));
    this.order = Math.max(this.order, order);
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

  /** The highest degree that is read from any source. */
  int sourceOrder() {
    return highest(sourceOrders);
  }

  /** The highest degree that is added to any target. */
  int targetOrder() {
    return highest(targetOrders);
  }

  private int highest(int[] orders) {
    int highest = 0;
    for (int i = 0; i < size; i++) {
      highest = Math.max(highest, orders[i]);
    }
    return highest;
  }

  /** Prepares for panels whose rows have {@code width} doubles, at least a quad a translation. */
  public void open(int width) {
    this.width = width;
    if (turns.length < 2 * (order + 1) * 4 * sources.length) {
      turns = new double[2 * (order + 1) * 4 * sources.length];
      discarded = Harmonics.expansion(order);
    }
    for (int i = 0; 4 * i < width; i++) {
      double cos = 1;
      double sin = 0;
      for (int m = 0, at = 4 * i; m <= order; m++, at += 2 * width) {
        for (int part = 0; part < 4; part++) {
          turns[at + part] = m == 0 ? 0 : cos;
          turns[at + width + part] = sin;
        }
        double next = cos * directions[2 * i] - sin * directions[2 * i + 1];
        sin = sin * directions[2 * i] + cos * directions[2 * i + 1];
        cos = next;
      }
    }
  }

  /** Writes the 2n + 1 rows of the turned sources' degree n, from {@code panel[at]} on. */
  public void gather(int n, double[] panel, int at) {
    for (int i = 0; 4 * i < width; i++) {
      columns[i] = i < size && n <= sourceOrders[i] ? sources[i] : ZERO;
      for (int part = 0; part < 4; part++) {
        panel[at + 4 * i + part] = columns[i][4 * n * n + part];
      }
    }
    KERNEL.turnIn(n, columns, turns, width, panel, at);
  }

  /** Turns the rows of degree n back, and adds them to the targets. */
  public void scatter(int n, double[] panel, int at) {
    for (int i = 0; 4 * i < width; i++) {
      columns[i] = i < size && n <= targetOrders[i] ? targets[i] : discarded;
    }
    KERNEL.turnOut(n, columns, turns, width, panel, at);
    for (int i = 0; i < size; i++) {
      for (int part = 0; part < 4; part++) {
        columns[i][4 * n * n + part] += panel[at + 4 * i + part];
      }
    }
  }

  public void clear() {
    size = 0;
    order = 0;
  }
}
