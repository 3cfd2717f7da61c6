package org.layeredfmm.internal.expansion;

import java.util.Arrays;
import org.layeredfmm.model.Complex;

/**
 * P2M and L2P in one material. Both go through scalar expansions of the Cartesian components, one
 * degree higher, so the work at the points is a matrix product. One instance serves one thread.
 */
public final class PointOperators {
  private final Complex wavenumber;
  private final Complex impedance;
  private final ScalarWaves waves;
  private double[] scalar = {};

  public PointOperators(Complex wavenumber, Complex impedance) {
    this.wavenumber = wavenumber;
    this.impedance = impedance;
    waves = new ScalarWaves(wavenumber);
  }

  /** About how long P2M or L2P takes for each point, in nanoseconds. */
  public double pointCost(int order) {
    return (wavenumber.im() == 0 ? 1 : 2) * (40 + 0.65 * (order + 2) * (order + 2));
  }

  /** What each box adds to that. */
  public double boxCost(int order) {
    return 18 * Harmonics.rows(order);
  }

  /**
   * P2M: adds a = −k²/(n(n + 1))·(η·N·q + i·M·m) and b = −k²/(n(n + 1))·(η·M·q + i·N·m), with the
   * regular waves at each source from {@code start} to {@code end}.
   */
  public void addSources(
      double side, double[] centre, SourceCloud sources, int start, int end, double[] multipole) {
    Scale scale = new Scale(wavenumber, side);
    int order = reserve(multipole);
    Complex minusKSquared = wavenumber.times(wavenumber).times(-1);
    if (sources.hasElectric()) {
      waves.project(scale, centre, sources, sources.electric, start, end, order + 1, scalar);
      toVectorWaves(scale, minusKSquared.times(impedance), multipole, 0);
    }
    if (sources.hasMagnetic()) {
      waves.project(scale, centre, sources, sources.magnetic, start, end, order + 1, scalar);
      toVectorWaves(scale, minusKSquared.timesI(), multipole, 2);
    }
  }

  /** L2P: adds the local expansion's fields to the targets from {@code start} to {@code end}. */
  public void addFields(
      double side, double[] centre, double[] local, TargetCloud targets, int start, int end) {
    Scale scale = new Scale(wavenumber, side);
    int order = reserve(local);
    if (targets.hasElectric()) {
      toScalarWaves(scale, Complex.ONE, local, 0);
      waves.evaluate(scale, centre, targets, targets.electric, start, end, order + 1, scalar);
    }
    if (targets.hasMagnetic()) {
      toScalarWaves(scale, new Complex(0, -1).over(impedance), local, 2);
      waves.evaluate(scale, centre, targets, targets.magnetic, start, end, order + 1, scalar);
    }
  }

  /** Makes room for the scalar expansion that goes with this one, and returns this one's order. */
  private int reserve(double[] expansion) {
    int order = Harmonics.order(expansion);
    if (scalar.length < ScalarWaves.PADDED * Harmonics.rows(order + 1)) {
      scalar = new double[ScalarWaves.PADDED * Harmonics.rows(order + 1)];
    }
    return order;
  }

  /** The N part goes to the entry {@code first} of each quad (0 for a, 2 for b), M to the other. */
  private void toVectorWaves(Scale scale, Complex common, double[] multipole, int first) {
    for (int n = 1, order = Harmonics.order(multipole); n <= order; n++) {
      CartesianMap map = CartesianMap.of(n);
      Complex factor = common.times(1.0 / (n * (n + 1)));
      map.below.collect(factor.times(1 / scale.ratio(n)), scalar, multipole, first);
      map.above.collect(factor.times(scale.ratio(n + 1)), scalar, multipole, first);
      map.level.collect(factor, scalar, multipole, 2 - first);
    }
  }

  /** The transpose of {@link #toVectorWaves}. */
  private void toScalarWaves(Scale scale, Complex factor, double[] local, int first) {
    int order = Harmonics.order(local);
    Arrays.fill(scalar, 0, ScalarWaves.PADDED * Harmonics.rows(order + 1), 0);
    for (int n = 1; n <= order; n++) {
      CartesianMap map = CartesianMap.of(n);
      map.below.spread(factor.times(1 / scale.ratio(n)), local, first, scalar);
      map.above.spread(factor.times(scale.ratio(n + 1)), local, first, scalar);
      map.level.spread(factor, local, 2 - first, scalar);
    }
  }
}
