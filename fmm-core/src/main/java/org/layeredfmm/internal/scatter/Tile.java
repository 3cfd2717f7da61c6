package org.layeredfmm.internal.scatter;

import java.util.List;
import org.layeredfmm.internal.tree.Bounds;
import org.layeredfmm.model.Complex;

/**
 * The sources in one box, and the cheaper of two ways to sum their far field: one by one, or
 * through a {@link CondensedTile}.
 */
final class Tile {
  /** Adds sources to some directions. Any number of threads may call it at once. */
  @FunctionalInterface
  interface Emission {
    void into(List<Receiver> receivers);
  }

  /**
   * What the directions ask of one layer.
   *
   * @param wavenumbers the largest |kx|, |ky| and |kz|
   * @param decay the largest Im kz
   */
  record Demand(int directions, double[] wavenumbers, double decay) {}

  // Costs, in the multiply-adds of a matrix product.
  private static final double WAVE_AT_A_HEIGHT = 1500;
  private static final double WAVE_IN_A_LAYER = 4000;
  private static final double TRANSFORM_OF_A_VALUE = 200;

  /** The most numbers on a condensed tile's nodes: 64 MB. */
  private static final double MOST_VALUES = 1 << 23;

  /** A wave may fall by this many powers of e within a tile: its weak end loses those digits. */
  private static final double MOST_DECAY = 5;

  /** Tiles are condensed side by side, so none should hold a large share of the work. */
  private static final int MOST_SOURCES = 1 << 17;

  final Radiators sources;
  final Demand demand;
  final Bounds bounds;

  Tile(Radiators sources, Demand demand) {
    this.sources = sources;
    this.demand = demand;
    bounds = sources.bounds();
  }

  double centre(int axis) {
    return bounds.low(axis) + bounds.extent(axis) / 2;
  }

  /** Returns the most that a wave's phase changes between the centre and a face. */
  double phase(int axis) {
    return demand.wavenumbers[axis] * bounds.extent(axis) / 2;
  }

  AxisRule horizontalRule(int axis) {
    return AxisRule.covering(bounds.extent(axis) / 2, demand.wavenumbers[axis]);
  }

  /** Returns the relative error that the rounding of phases gives a term. */
  double rounding() {
    double height = Math.max(-bounds.low(2), bounds.high(2));
    return Math.ulp(1.0) * (1 + phase(0) + phase(1) + demand.wavenumbers[2] * height);
  }

  boolean isTooTall() {
    return ChebyshevRule.nodesFor(phase(2)) > ChebyshevRule.MOST_NODES
        || demand.decay * bounds.extent(2) > MOST_DECAY;
  }

  double cost() {
    double waves = WAVE_IN_A_LAYER * sources.medium().layerCount() * demand.directions;
    return waves + Math.min(directCost(), condensedCost());
  }

  /** Does the work that no direction changes. */
  Emission prepare() {
    return directCost() <= condensedCost()
        ? receivers -> receivers.forEach(this::emitDirectly)
        : new CondensedTile(this);
  }

  /** Adds to the masses |re| + |im| of each complex part of a moment. */
  static void weigh(double[] moment, double[] masses) {
    for (int i = 0; i < masses.length; i++) {
      masses[i] += Math.abs(moment[2 * i]) + Math.abs(moment[2 * i + 1]);
    }
  }

  private double directCost() {
    return WAVE_AT_A_HEIGHT * sources.size() * demand.directions;
  }

  private double condensedCost() {
    if (isTooTall() || sources.size() > Math.max(MOST_SOURCES, 4L * demand.directions)) {
      return Double.POSITIVE_INFINITY;
    }
    int heights = ChebyshevRule.nodesFor(phase(2));
    double touched = heights * sources.parts();
    double values = touched;
    for (int axis = 0; axis < 2; axis++) {
      AxisRule rule = horizontalRule(axis);
      touched *= rule.width();
      values *= rule.samples();
    }
    return values > MOST_VALUES
        ? Double.POSITIVE_INFINITY
        : touched * sources.size()
            + TRANSFORM_OF_A_VALUE * values
            + (touched + WAVE_AT_A_HEIGHT * heights) * demand.directions;
  }

  private void emitDirectly(Receiver receiver) {
    double[] moment = new double[sources.parts()];
    double size = 0;
    for (int source = 0; source < sources.size(); source++) {
      double[] masses = new double[moment.length / 2];
      sources.moment(source, moment);
      weigh(moment, masses);
      double phase =
          receiver.kx * (sources.coordinate(source, 0) - centre(0))
              + receiver.ky * (sources.coordinate(source, 1) - centre(1));
      Complex turn = new Complex(Math.cos(phase), Math.sin(phase));
      size += receiver.add(sources.layer(), sources.coordinate(source, 2), moment, 0, turn, masses);
    }
    receiver.close(centre(0), centre(1), size * rounding());
  }
}
