package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;
import static org.layeredfmm.internal.simd.ChebyshevKernel.FUNCTIONS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.green.RadialFunctions;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.math.ChebyshevGrid;
import org.layeredfmm.internal.simd.ChebyshevKernel;
import org.layeredfmm.internal.stack.Separation;

/**
 * Fits the series of a {@link PlaneChart}. With the radial functions f of {@link FieldCoupling},
 * the functions F of {@code PlaneKernel} are a power of ρ times f₀ − f₁, 2f₁, f₂, f₃ and f₄.
 *
 * <p>Terms in ρ²·ln ρ and beyond converge too slowly for their last coefficients to bound the
 * error, so a series counts only if it also meets quadratures at other points.
 */
final class PlaneFitter {
  private static final double QUADRATURE_SHARE = 0.03;

  /** Terms below one of these shares of the tolerance are dropped: the first that passes. */
  private static final double[] TERM_SHARES = {0.5, 0.25, 0.12, 0.06, 0.03, 0.01};

  /** Between the points where it is checked, the error may be larger by the inverse of this. */
  private static final double CHECKED_SHARE = 0.8;

  /** Where a series is checked beside its grid. Its errors add up at the ends. */
  private static final double[] CHECKED = {0, 0.02, 0.37, 1};

  /** The radial functions at one coordinate, and the sizes of their groups. */
  private record PlaneSample(double share, double rho, double[] values, double[] sizes) {
    double raised(int power) {
      return StrictMath.pow(rho, power);
    }
  }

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
    ChebyshevGrid grid = new ChebyshevGrid((int) Math.min(points, ChebyshevKernel.DEGREES));
    List<PlaneSample> samples =
        DoubleStream.concat(
                IntStream.range(0, grid.size()).mapToDouble(grid::share), Arrays.stream(CHECKED))
            .mapToObj(share -> sample(chart, share))
            .toList();
    int[] powers = new int[functions.groupCount()];
    Arrays.setAll(powers, group -> evenestPower(samples, group));
    List<Series> all = new ArrayList<>();
    for (int c = 0, from = 0; c < functions.couplings().size(); c++) {
      FieldCoupling coupling = functions.couplings().get(c);
      double[] allowed = new double[2];
      for (int group = 0; group < 2; group++) {
        int index = 2 * c + group;
        allowed[group] = CHECKED_SHARE * tolerance * sizes(samples, index, powers[index]).getMin();
      }
      double[] exact = scaled(samples, coupling, from, powers[2 * c], powers[2 * c + 1]);
      double[] terms = grid.toSeries(Arrays.copyOf(exact, FUNCTIONS * grid.size()), FUNCTIONS);
      int[] sizes = {grid.size(), 1, 1};
      Series.Importance importance = (values, at) -> share(values, at, allowed);
      Optional<Series> shortest =
          Arrays.stream(TERM_SHARES)
              .mapToObj(share -> new Series(terms, sizes, FUNCTIONS, importance, share))
              .filter(series -> meets(series, samples, exact, allowed))
              .findFirst();
      if (shortest.isEmpty()) {
        return Optional.empty();
      }
      all.add(shortest.get());
      from += 2 * coupling.functionCount();
    }
    return Optional.of(new PlaneSeries(chart, functions.couplings(), all, powers));
  }

  private PlaneSample sample(PlaneChart chart, double share) {
    Separation pair = new Separation(chart.distance(share), 0, 0);
    double[] values =
        sommerfeld.values(chart.component(), functions, pair, QUADRATURE_SHARE * tolerance);
    double[] sizes = new double[functions.groupCount()];
    functions.groupSizes(values, 0, sizes);
    return new PlaneSample(share, pair.rho(), values, sizes);
  }

  /**
   * It is 3 for a static image, and less where an interface reflects little of a dipole's field.
   */
  private static int evenestPower(List<PlaneSample> samples, int group) {
    int evenest = 3;
    double best = 0;
    for (int power = 3; power >= 0; power--) {
      DoubleSummaryStatistics sizes = sizes(samples, group, power);
      if (sizes.getMin() > best * sizes.getMax()) {
        best = sizes.getMin() / sizes.getMax();
        evenest = power;
      }
    }
    return evenest;
  }

  private static DoubleSummaryStatistics sizes(List<PlaneSample> samples, int group, int power) {
    return samples.stream()
        .mapToDouble(sample -> sample.sizes[group] * sample.raised(power))
        .summaryStatistics();
  }

  /** A coupling's functions F at each sample, from its radial functions at an offset. */
  private static double[] scaled(
      List<PlaneSample> samples, FieldCoupling coupling, int from, int horizontal, int vertical) {
    double[] scaled = new double[FUNCTIONS * samples.size()];
    for (int i = 0; i < samples.size(); i++) {
      PlaneSample sample = samples.get(i);
      for (int f = 0; f < 2 * coupling.functionCount(); f++) {
        double value = sample.values[from + f];
        value = f < 2 ? value - sample.values[from + f + 2] : f < 4 ? 2 * value : value;
        scaled[FUNCTIONS * i + f] = value * sample.raised(group(f) == 0 ? horizontal : vertical);
      }
    }
    return scaled;
  }

  /**
   * Whether one of a coupling's ten real functions acts on the horizontal dipole (0) or not (1).
   */
  private static int group(int function) {
    return function < 2 * FieldCoupling.FIRST_VERTICAL ? 0 : 1;
  }

  /** The samples fit into one batch. */
  private static boolean meets(
      Series series, List<PlaneSample> samples, double[] exact, double[] allowed) {
    SeriesBatch batch = new SeriesBatch();
    for (int i = 0; i < samples.size(); i++) {
      batch.polynomials[ChebyshevKernel.row(0, 1) + i] = 2 * samples.get(i).share - 1;
    }
    double[] values = new double[FUNCTIONS * BATCH];
    series.sum(batch, samples.size(), values);
    double[] errors = new double[exact.length];
    Arrays.setAll(errors, at -> values[at % FUNCTIONS * BATCH + at / FUNCTIONS] - exact[at]);
    return IntStream.range(0, samples.size())
        .allMatch(i -> share(errors, FUNCTIONS * i, allowed) < 1);
  }

  /** The larger share of its allowance that the horizontal or the vertical dipole's values take. */
  private static double share(double[] values, int at, double[] allowed) {
    double[] sums = new double[2];
    for (int f = 0; f < FUNCTIONS; f++) {
      sums[group(f)] += Math.abs(values[at + f]);
    }
    return Math.max(sums[0] / allowed[0], sums[1] / allowed[1]);
  }
}
