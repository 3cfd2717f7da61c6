package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.simd.PlaneKernel.FUNCTIONS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.green.RadialFunctions;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.math.ChebyshevGrid;
import org.layeredfmm.internal.near.PlaneSeries.CouplingSeries;
import org.layeredfmm.internal.simd.PlaneKernel;
import org.layeredfmm.internal.stack.Separation;

/**
 * Fits the series of a {@link PlaneChart}. With the radial functions f of {@link FieldCoupling} and
 * s = R/ρ, the functions F of {@link PlaneKernel} are f₀ − f₁, 2s²·f₁, s·f₂, s·f₃ and f₄.
 *
 * <p>Terms in R²·ln R and beyond converge too slowly for their last coefficients to bound the
 * error, so a series counts only if it also meets quadratures at other points.
 */
final class PlaneFitter {
  private static final double QUADRATURE_SHARE = 0.03;

  /** The errors of a series are even, so most are near the largest. */
  private static final double CHECKED_SHARE = 0.6;

  /** Where a series is checked beside its grid. Its errors add up at the ends. */
  private static final double[] CHECKED = {0, 0.02, 0.37, 1};

  private static final int MOST_POINTS = 32;

  /**
   * One coupling at one coordinate.
   *
   * @param distance R as a share of the farthest
   * @param weights by function: the factor that its powers of n bring
   * @param sizes those of the radial functions of the horizontal and of the vertical dipole
   */
  private record PlaneSample(
      double share, double distance, double[] weights, double[] values, double[] sizes) {}

  private final Sommerfeld sommerfeld;
  private final RadialFunctions functions;
  private final double tolerance;

  PlaneFitter(Sommerfeld sommerfeld, RadialFunctions functions, double tolerance) {
    this.sommerfeld = sommerfeld;
    this.functions = functions;
    this.tolerance = tolerance;
  }

  /** Returns nothing where one series cannot meet the tolerance. */
  Optional<PlaneSeries> fit(PlaneChart chart) {
    if (Double.isInfinite(chart.degreesPerDigit())) {
      return Optional.empty();
    }
    double points = Math.max(3, -Math.log10(tolerance)) * chart.degreesPerDigit() + 11;
    ChebyshevGrid grid = new ChebyshevGrid((int) Math.min(points, MOST_POINTS));
    List<List<PlaneSample>> samples =
        DoubleStream.concat(
                IntStream.range(0, grid.size()).mapToDouble(grid::share), Arrays.stream(CHECKED))
            .mapToObj(share -> sample(chart, share))
            .toList();
    List<CouplingSeries> all = new ArrayList<>();
    for (FieldCoupling coupling : functions.couplings()) {
      int index = all.size();
      Optional<CouplingSeries> series =
          shortest(coupling, grid, samples.stream().map(each -> each.get(index)).toList());
      if (series.isEmpty()) {
        return Optional.empty();
      }
      all.add(series.get());
    }
    return Optional.of(new PlaneSeries(chart, all));
  }

  /** By coupling. */
  private List<PlaneSample> sample(PlaneChart chart, double share) {
    Separation pair = chart.pair(share);
    double[] radial =
        sommerfeld.values(chart.component(), functions, pair, QUADRATURE_SHARE * tolerance);
    double[] sizes = new double[functions.groupCount()];
    functions.groupSizes(radial, 0, sizes);
    double distance = Math.hypot(pair.rho(), chart.height());
    double s = distance / pair.rho();
    double[] factors = {1, 2 * s * s, s, s, 1};
    double[] weights = {1, 1 / (s * s), 1 / s, 1 / s, 1};
    List<PlaneSample> samples = new ArrayList<>();
    for (int c = 0, from = 0; c < functions.couplings().size(); c++) {
      double[] values = new double[FUNCTIONS];
      int count = 2 * functions.couplings().get(c).functionCount();
      for (int f = 0; f < count; f++, from++) {
        values[f] = factors[f / 2] * radial[from] - (f < 2 ? radial[from + 2] : 0);
      }
      samples.add(
          new PlaneSample(
              share,
              distance / chart.farthest(),
              weights,
              values,
              Arrays.copyOfRange(sizes, 2 * c, 2 * c + 2)));
    }
    return samples;
  }

  /** The power is 3 for an image in the plane, 5 for one beside it, and less for a weak echo. */
  private Optional<CouplingSeries> shortest(
      FieldCoupling coupling, ChebyshevGrid grid, List<PlaneSample> samples) {
    Optional<CouplingSeries> shortest = Optional.empty();
    for (int power = 0, most = grid.size(); power <= PlaneKernel.HIGHEST_POWER; power++) {
      double[] raised = new double[FUNCTIONS * grid.size()];
      for (int at = 0; at < raised.length; at++) {
        PlaneSample sample = samples.get(at / FUNCTIONS);
        raised[at] = sample.values[at % FUNCTIONS] * StrictMath.pow(sample.distance, power);
      }
      double[] terms = grid.toSeries(raised, FUNCTIONS);
      int count = neededTerms(terms, power, samples);
      if (count <= most) {
        most = count - 1;
        shortest =
            Optional.of(
                new CouplingSeries(coupling, power, Arrays.copyOf(terms, FUNCTIONS * count)));
      }
    }
    return shortest;
  }

  /** The fewest terms that meet all samples; more than there are, if none do. */
  private int neededTerms(double[] terms, int power, List<PlaneSample> samples) {
    boolean[] misses = new boolean[terms.length / FUNCTIONS];
    for (PlaneSample sample : samples) {
      double scale = StrictMath.pow(sample.distance, -power);
      double angle = StrictMath.acos(2 * sample.share - 1);
      double[] rest = sample.values.clone();
      for (int n = 0; n < misses.length; n++) {
        double polynomial = scale * StrictMath.cos(n * angle);
        double[] errors = new double[2];
        for (int f = 0; f < FUNCTIONS; f++) {
          rest[f] -= polynomial * terms[FUNCTIONS * n + f];
          errors[f < 2 * FieldCoupling.FIRST_VERTICAL ? 0 : 1] +=
              sample.weights[f / 2] * Math.abs(rest[f]);
        }
        for (int group = 0; group < 2; group++) {
          misses[n] |= !(errors[group] <= CHECKED_SHARE * tolerance * sample.sizes[group]);
        }
      }
    }
    return IntStream.range(0, misses.length)
            .filter(n -> !misses[n])
            .findFirst()
            .orElse(misses.length)
        + 1;
  }
}
