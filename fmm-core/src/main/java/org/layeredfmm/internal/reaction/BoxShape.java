package org.layeredfmm.internal.reaction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.layeredfmm.internal.cache.Recycler;
import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.expansion.PointOperators;
import org.layeredfmm.internal.expansion.Scale;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.model.Complex;

/**
 * Where the points of a row of boxes can lie, and what they are. Boxes are turned about z, so their
 * points fill a cylinder.
 *
 * @param low the least height of a point above the box's centre, in sides
 * @param electric whether there are electric dipoles or, for targets, whether E is asked for
 */
record BoxShape(
    Scale scale,
    Complex impedance,
    ChebyshevScale chebyshev,
    double low,
    double high,
    boolean electric,
    boolean magnetic,
    int order) {
  /** In sides: about that of the corners. */
  private static final double RADIUS = 0.7;

  /**
   * Its real and its imaginary part each have a part that is even about y = 0 and one that is odd.
   * A norm takes all four as samples of their own, and together they span all moments.
   */
  private static final double[] MOMENT = {1, 0, 0.7, 0.7, 0, 1};

  /** By polarisation: the size of the spectrum of a unit dipole at the centre. */
  double[] strengths(int kind, SpectrumMaps maps, Recycler arrays) {
    double[] squares = new double[SpectralBasis.POLARISATIONS];
    for (BoxSpectrum box : spectra(List.of(new double[2]), kind, 1, maps, arrays)) {
      for (int at = 0; at < box.waves.length; at++) {
        squares[at / box.start(1, 0)] += box.waves[at] * box.waves[at];
      }
    }
    return Arrays.stream(squares).map(sum -> Math.sqrt(sum / SpectralBasis.PARTS)).toArray();
  }

  boolean has(int kind) {
    return kind == 0 ? electric : magnetic;
  }

  /**
   * The spectra of unit dipoles of one kind, at azimuth zero on the cylinder's surface. No field is
   * larger inside it. They crowd towards its edges, as the points for a polynomial must.
   */
  List<BoxSpectrum> samples(int kind, SpectrumMaps maps, Recycler arrays) {
    List<double[]> points = new ArrayList<>();
    int radii = order / (low == high ? 2 : 3) + 3;
    for (int i = 0; i < radii; i++) {
      double radius = RADIUS * StrictMath.cos(Math.PI * i / (2 * radii - 1));
      points.add(new double[] {radius, low});
      if (high > low) {
        points.add(new double[] {radius, high});
      }
    }
    int heights = (int) Math.ceil((order / 2 + 1) * Math.sqrt(high - low));
    for (int i = 1; i <= heights; i++) {
      double share = (1 + StrictMath.cos(Math.PI * i / (heights + 1))) / 2;
      points.add(new double[] {RADIUS, low + share * (high - low)});
    }
    return spectra(points, kind, order, maps, arrays);
  }

  /** That of one dipole amid the points, which stands for a smooth current among them. */
  BoxSpectrum middle(int kind, SpectrumMaps maps, Recycler arrays) {
    return spectra(List.of(new double[] {0, (low + high) / 2}), kind, order, maps, arrays).get(0);
  }

  private List<BoxSpectrum> spectra(
      List<double[]> points, int kind, int degree, SpectrumMaps maps, Recycler arrays) {
    PointOperators operators = new PointOperators(scale.wavenumber(), impedance);
    List<BoxSpectrum> spectra = new ArrayList<>();
    for (double[] point : points) {
      BoxSpectrum box = new BoxSpectrum(arrays.zeros(Harmonics.length(degree)));
      operators.addSources(scale.side(), new double[3], dipole(point, kind), 0, 1, box.expansion);
      box.raiseOrder(degree);
      spectra.add(box);
    }
    maps.emit(spectra, arrays);
    spectra.forEach(box -> arrays.giveBack(box.expansion));
    return spectra;
  }

  private SourceCloud dipole(double[] point, int kind) {
    double side = scale.side();
    double[] none = {};
    return new SourceCloud(
        new double[] {side * point[0]},
        new double[1],
        new double[] {side * point[1]},
        kind == 0 ? MOMENT : none,
        kind == 0 ? none : MOMENT);
  }
}
