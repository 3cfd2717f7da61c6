package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.near.Chart.AXES;
import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;
import static org.layeredfmm.internal.simd.ChebyshevKernel.FUNCTIONS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.layeredfmm.internal.green.RadialFunctions;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.math.ChebyshevGrid;
import org.layeredfmm.internal.simd.ChebyshevKernel;

/**
 * Fits the series of a polar chart. Terms in R²·ln R and beyond converge too slowly for their last
 * coefficients to bound the error, so a series counts only if it also meets quadratures at other
 * points.
 */
final class PolarFitter {
  /** Near c = 1 the samples are divided by 1 − c², and so are their errors. */
  private static final double QUADRATURE_SHARE = 0.01;

  /** Terms below one of these shares of the tolerance are dropped: the first that passes. */
  private static final double[] TERM_SHARES = {0.5, 0.25, 0.12, 0.06, 0.03, 0.01};

  /** Between the points where it is checked, the error may be larger by the inverse of this. */
  private static final double CHECKED_SHARE = 0.8;

  /** Where a series is checked, along R, c and w. Its errors add up at the ends. */
  private static final double[][] CHECKED = {{0, 0.02, 0.37, 1}, {0, 0.3, 0.7, 0.99}, {0, 1}};

  private final Sommerfeld sommerfeld;
  private final RadialFunctions functions;
  private final double tolerance;

  PolarFitter(Sommerfeld sommerfeld, RadialFunctions functions, double tolerance) {
    this.sommerfeld = sommerfeld;
    this.functions = functions;
    this.tolerance = tolerance;
  }

  /** Returns nothing where one series cannot meet the tolerance. */
  Optional<PolarSeries> fit(PolarChart chart) {
    if (Double.isInfinite(chart.degreesPerDigit())) {
      return Optional.empty();
    }
    double digits = Math.max(3, -Math.log10(tolerance));
    double[] points = {
      digits * chart.degreesPerDigit() + 11,
      digits * (1.2 + chart.degreesPerDigit() / 4) + 4,
      digits / 2 + 4
    };
    ChebyshevGrid[] grids = new ChebyshevGrid[AXES];
    double[][] nodes = new double[AXES][];
    double[][] checked = new double[AXES][];
    for (int axis = 0; axis < AXES; axis++) {
      boolean varies = axis < chart.dimensions();
      grids[axis] =
          new ChebyshevGrid(varies ? (int) Math.min(points[axis], ChebyshevKernel.DEGREES) : 1);
      nodes[axis] =
          IntStream.range(0, grids[axis].size()).mapToDouble(grids[axis]::share).toArray();
      checked[axis] = varies ? CHECKED[axis] : nodes[axis];
    }
    PolarSamples checks = sample(chart, checked);
    PolarSamples samples = sample(chart, nodes);
    List<Series> all = new ArrayList<>();
    int[] powers = new int[functions.groupCount()];
    for (int coupling = 0; coupling < functions.couplings().size(); coupling++) {
      double[] allowed = new double[2];
      for (int group = 0; group < 2; group++) {
        int index = 2 * coupling + group;
        powers[index] = evenestPower(checks, index);
        double least =
            Math.min(
                samples.sizes(index, powers[index]).getMin(),
                checks.sizes(index, powers[index]).getMin());
        allowed[group] = CHECKED_SHARE * tolerance * least;
      }
      double[] sampled = samples.values(coupling, powers);
      double[] exact = checks.values(coupling, powers);
      double[] terms = transform(sampled, grids);
      Optional<Series> shortest =
          Arrays.stream(TERM_SHARES)
              .mapToObj(share -> select(terms, grids, allowed, share))
              .filter(
                  series ->
                      meets(series, checked, exact, allowed)
                          && meets(series, nodes, sampled, allowed))
              .findFirst();
      if (shortest.isEmpty()) {
        return Optional.empty();
      }
      all.add(shortest.get());
    }
    return Optional.of(new PolarSeries(chart, functions.couplings(), all, powers));
  }

  /**
   * It is 3 for a static image, and less where an interface reflects little of a dipole's field.
   */
  private static int evenestPower(PolarSamples samples, int group) {
    int evenest = 3;
    double best = 0;
    for (int power = 3; power >= 0; power--) {
      DoubleSummaryStatistics sizes = samples.sizes(group, power);
      if (sizes.getMin() > best * sizes.getMax()) {
        best = sizes.getMin() / sizes.getMax();
        evenest = power;
      }
    }
    return evenest;
  }

  private PolarSamples sample(PolarChart chart, double[][] coordinates) {
    return new PolarSamples(
        sommerfeld, functions, chart, coordinates, QUADRATURE_SHARE * tolerance);
  }

  private static double[] transform(double[] values, ChebyshevGrid[] grids) {
    double[] series = values;
    for (int axis = AXES - 1, inner = FUNCTIONS; axis >= 0; inner *= grids[axis--].size()) {
      series = grids[axis].toSeries(series, inner);
    }
    return series;
  }

  private static Series select(
      double[] series, ChebyshevGrid[] grids, double[] allowed, double termShare) {
    int[] kept =
        IntStream.range(0, series.length / FUNCTIONS)
            .filter(term -> share(series, FUNCTIONS * term, allowed) > termShare)
            .toArray();
    int[] degrees = new int[AXES * kept.length];
    double[] coefficients = new double[FUNCTIONS * kept.length];
    for (int t = 0; t < kept.length; t++) {
      System.arraycopy(series, FUNCTIONS * kept[t], coefficients, FUNCTIONS * t, FUNCTIONS);
      for (int axis = AXES - 1, rest = kept[t]; axis >= 0; rest /= grids[axis--].size()) {
        degrees[AXES * t + axis] = rest % grids[axis].size();
      }
    }
    return new Series(degrees, new double[][] {coefficients});
  }

  private static boolean meets(
      Series series, double[][] coordinates, double[] exact, double[] allowed) {
    double[] polynomials = ChebyshevKernel.newRows();
    double[] values = new double[FUNCTIONS * BATCH];
    double[] errors = new double[FUNCTIONS];
    for (int first = 0; first < exact.length / FUNCTIONS; first += BATCH) {
      int count = Math.min(BATCH, exact.length / FUNCTIONS - first);
      for (int j = 0; j < count; j++) {
        for (int axis = AXES - 1, rest = first + j; axis >= 0; rest /= coordinates[axis--].length) {
          polynomials[ChebyshevKernel.row(axis, 1) + j] =
              2 * coordinates[axis][rest % coordinates[axis].length] - 1;
        }
      }
      series.sum(polynomials, count, values);
      for (int j = 0; j < count; j++) {
        for (int f = 0; f < FUNCTIONS; f++) {
          errors[f] = values[f * BATCH + j] - exact[FUNCTIONS * (first + j) + f];
        }
        if (!(share(errors, 0, allowed) < 1)) {
          return false;
        }
      }
    }
    return true;
  }

  /** The larger share of its allowance that the horizontal or the vertical dipole's values take. */
  private static double share(double[] values, int at, double[] allowed) {
    double[] sums = new double[2];
    for (int f = 0; f < FUNCTIONS; f++) {
      sums[PolarSamples.group(f)] += Math.abs(values[at + f]);
    }
    return Math.max(sums[0] / allowed[0], sums[1] / allowed[1]);
  }
}
