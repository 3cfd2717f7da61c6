package org.layeredfmm.internal.expansion;

import java.util.Arrays;
import org.layeredfmm.internal.simd.WaveKernel;

/**
 * Translations that differ only in azimuth, and so share one operator. Their expansions are turned
 * about z into the columns of a panel, and the operator acts on the panel by matrix products.
 */
public final class Batch {
  private static final WaveKernel KERNEL = WaveKernel.best();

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

  /** The panel of turned sources, with rows of {@code width} doubles. Overwrite it with the result. */
  public double[] gather(int width) {
    if (panel.length < Harmonics.rows(order) * width) {
      panel = new double[Harmonics.rows(order) * width];
    }
    for (int i = 0; i < size; i++) {
      int held = Math.min(orders[i], Harmonics.order(sources[i]));
      KERNEL.turnIn(held, sources[i], turns[i], panel, 4 * i, width);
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
      KERNEL.turnOut(wanted, panel, 4 * i, width, turns[i], targets[i]);
    }
    size = 0;
    order = 0;
  }
}
