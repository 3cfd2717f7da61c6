package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.near.Chart.AXES;
import static org.layeredfmm.internal.near.Chart.RHO;
import static org.layeredfmm.internal.near.Chart.V;
import static org.layeredfmm.internal.near.Chart.Y;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.layeredfmm.internal.cache.BoundedCache;
import org.layeredfmm.internal.cache.Recycler;
import org.layeredfmm.internal.green.Nodes;
import org.layeredfmm.internal.green.RadialFunctions;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.math.ChebyshevGrid;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.internal.stack.Separation;
import org.layeredfmm.model.InvalidInputException;

/** Fits Chebyshev series to patches, and finds those that must be cut first. */
final class Fitter {
  /** Terms below this share of the tolerance are dropped; together they stay within it. */
  private static final double TERM_SHARE = 0.15;

  /**
   * Terms below this share of the samples' rounding error are dropped too. Each is an average of
   * many samples, and so far quieter than they are.
   */
  private static final double NOISE_SHARE = 0.05;

  /** Errors of either sign average out: a rule of n nodes keeps about this over √n of them. */
  private static final double AVERAGED_NOISE = 1.5;

  /**
   * Each block drops terms below this share of that, which leaves the rest to the parts of its
   * patch.
   */
  private static final double BLOCK_SHARE = 0.25;

  private static final double QUADRATURE_SHARE = 0.1;

  /** Near its zeros a function's error is measured against this share of its largest value. */
  private static final double LEAST_SCALE = 0.05;

  /** Halving an axis this often exhausts the digits of a double. */
  private static final int DEEPEST = 52 * AXES;

  private static final int HEAP_PARTS_FOR_RULES = 32;

  private final BoundedCache<Patch, Nodes> rules =
      new BoundedCache<>(HEAP_PARTS_FOR_RULES, Nodes::bytes);
  private final Sommerfeld sommerfeld;
  private final RadialFunctions functions;
  private final double tolerance;
  private final int width;
  private final int mostPoints;
  private final ChebyshevGrid[] gridsBySize;

  Fitter(Sommerfeld sommerfeld, RadialFunctions functions, double tolerance) {
    this.sommerfeld = sommerfeld;
    this.functions = functions;
    this.tolerance = tolerance;
    width = 2 * functions.count();
    // The singularity lies outside the Bernstein ellipse of radius 8 of every square.
    double digits = Math.min(14, Math.max(2, -Math.log10(tolerance)));
    mostPoints = (int) Math.ceil(1.2 * digits + 5);
    gridsBySize = new ChebyshevGrid[mostPoints + 1];
    Arrays.setAll(gridsBySize, ChebyshevGrid::new);
  }

  /** Returns a quadrature rule for every separation in a patch. */
  Nodes rule(Patch patch) {
    return rules.get(
        patch.ruled(),
        ruled ->
            sommerfeld.rule(
                ruled.chart().component(),
                functions,
                ruled.extremes(),
                QUADRATURE_SHARE * tolerance));
  }

  /** Returns the radial functions of one pair by a quadrature of its own. */
  double[] integrate(ReactionComponent component, Separation pair) {
    return sommerfeld.values(component, functions, pair, QUADRATURE_SHARE * tolerance);
  }

  Fit fit(Patch patch, Recycler arrays) {
    if (patch.isExtinct()) {
      return Series.ZERO;
    }
    if (patch.depth() > DEEPEST) {
      throw new InvalidInputException(
          "the field of %s changes too sharply to be tabulated in double precision, %s sideways"
              .formatted(patch.chart().component(), patch.middle(RHO)));
    }
    int overlong = patch.overlongAxis();
    if (overlong >= 0) {
      return new Fit.Cut(overlong);
    }
    ChebyshevGrid[] grids = new ChebyshevGrid[AXES];
    Arrays.setAll(grids, axis -> gridsBySize[likelyPoints(patch, axis)]);
    Nodes rule = rule(patch);
    while (true) {
      Fit fit = fit(patch, grids, rule, arrays);
      if (!(fit instanceof Fit.Cut cut) || grids[cut.axis()].size() == mostPoints) {
        return fit;
      }
      grids[cut.axis()] = gridsBySize[mostPoints];
    }
  }

  /**
   * Guesses the points an axis needs, one being the proof. The coefficients of the singularity fall
   * as n² / radiusⁿ with its Bernstein radius, and those of a wave as (phase / 4)ⁿ / n!.
   */
  private int likelyPoints(Patch patch, int axis) {
    if (patch.width(axis) == 0) {
      return 1;
    }
    double radius = patch.bernsteinRadius(axis);
    double phase = patch.largestPhase(axis);
    double singular = 2;
    double wave = 2;
    for (int n = 1; n < mostPoints; n++) {
      singular /= radius;
      wave *= phase / (4 * n);
      if (singular * (n + 1) * (n + 2) / 2 + wave < tolerance / 4) {
        return n + 1;
      }
    }
    return mostPoints;
  }

  private Fit fit(Patch patch, ChebyshevGrid[] grids, Nodes rule, Recycler arrays) {
    ChebyshevGrid grid = grids[RHO];
    PatchSamples samples = new PatchSamples(patch, grids, functions, rule, arrays);
    int stride = samples.stride();
    double[] allowed = allowedTerms(samples, grid.size());
    double[] noise = noise(patch, samples, rule);
    if (patch.noisyAxis() >= 0 && isTooNoisy(patch, allowed, noise)) {
      return new Fit.Cut(patch.noisyAxis());
    }
    double[] weights = new double[noise.length];
    Arrays.setAll(weights, g -> 1 / (allowed[g] + noise[g]));
    double[] series = grids[V].toSeries(samples.values(), grids[Y].size() * stride);
    series = grids[Y].toSeries(series, stride);
    // Transposed, ρ comes first and the last transform too runs along long rows.
    int rows = series.length / stride;
    double[] byRho = new double[grid.size() * rows * width];
    for (int row = 0; row < rows; row++) {
      int place = row % grids[Y].size() * grids[V].size() + row / grids[Y].size();
      for (int i = 0; i < grid.size(); i++) {
        System.arraycopy(
            series, row * stride + i * width, byRho, (i * rows + place) * width, width);
      }
    }
    return select(grid.toSeries(byRho, rows * width), grids, weights);
  }

  /** Returns, for each group, the largest coefficient that the tolerance lets go. */
  private double[] allowedTerms(PatchSamples samples, int radii) {
    int groups = functions.groupCount();
    double[] least = new double[groups];
    double[] most = new double[groups];
    double[] sizes = new double[groups];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    double[] values = samples.values();
    for (int row = 0; row < values.length; row += samples.stride()) {
      for (int i = 0; i < radii; i++) {
        functions.groupSizes(values, row + i * width, sizes);
        for (int g = 0; g < groups; g++) {
          least[g] = sizes[g] < least[g] ? sizes[g] : least[g];
          most[g] = sizes[g] > most[g] ? sizes[g] : most[g];
        }
      }
    }
    Arrays.setAll(sizes, g -> TERM_SHARE * tolerance * Math.max(least[g], LEAST_SCALE * most[g]));
    return sizes;
  }

  /** Returns, for each group, the largest coefficient that may be rounding alone. */
  private double[] noise(Patch patch, PatchSamples samples, Nodes rule) {
    Separation middle =
        patch.chart().separation(patch.middle(RHO), patch.middle(Y), patch.middle(V));
    double share = Math.min(NOISE_SHARE, AVERAGED_NOISE / Math.sqrt(rule.count));
    double rounding = share * Sommerfeld.rounding(patch.chart().component(), middle);
    double[] noise = new double[functions.groupCount()];
    Arrays.setAll(noise, g -> rounding * samples.magnitude(g) + Sommerfeld.UNDERFLOW);
    return noise;
  }

  /**
   * Error control counts the rounding of each pair's own integral. Returns whether the patch's is
   * both greater than that and too great for the tolerance.
   */
  private boolean isTooNoisy(Patch patch, double[] allowed, double[] noise) {
    int[] noisy = IntStream.range(0, noise.length).filter(g -> noise[g] > allowed[g]).toArray();
    return noisy.length > 0
        && patch.extremes().stream()
            .map(corner -> sommerfeld.gauge(patch.chart().component(), functions, corner).errors())
            .anyMatch(
                errors ->
                    Arrays.stream(noisy)
                        .anyMatch(g -> noise[g] > TERM_SHARE * errors[g] + Sommerfeld.UNDERFLOW));
  }

  /** Keeps the terms that matter of a series [ρ][y][v][function], unless its last ones do. */
  private Fit select(double[] series, ChebyshevGrid[] grids, double[] weights) {

    int[] sizes = Arrays.stream(grids).mapToInt(ChebyshevGrid::size).toArray();
    double[] tails = new double[AXES];
    for (int term = 0; term * width < series.length; term++) {
      double size = functions.largestGroup(series, term * width, weights);
      if (Double.isNaN(size)) {
        throw new ArithmeticException("a table of the reaction field holds NaN");
      }
      for (int axis = AXES - 1, rest = term; size > 1 && axis >= 0; rest /= sizes[axis--]) {
        if (sizes[axis] > 1 && rest % sizes[axis] == sizes[axis] - 1) {
          tails[axis] = Math.max(tails[axis], size);
        }
      }
    }
    int worst = tails[Y] > tails[RHO] ? Y : RHO;
    worst = tails[V] > tails[worst] ? V : worst;
    return tails[worst] > 1 / TERM_SHARE ? new Fit.Cut(worst) : inBlocks(series, sizes, weights);
  }

  private Series inBlocks(double[] series, int[] sizes, double[] weights) {
    SeriesCoefficients[] blocks = new SeriesCoefficients[weights.length];
    double[][] byCoupling = new double[blocks.length / 2][];
    for (int c = 0, first = 0; c < byCoupling.length; c++) {
      int count = functions.couplings().get(c).functionCount();
      byCoupling[c] = Arrays.copyOfRange(weights, 2 * c, 2 * c + 2);
      blocks[2 * c] = block(series, sizes, first, count);
      blocks[2 * c + 1] = block(series, sizes, first + 1, count);
      first += 2 * count;
    }
    return new Series(block -> blocks[block], byCoupling, BLOCK_SHARE);
  }

  /** So many real functions, of which every other one counts from the first on. */
  private SeriesCoefficients block(double[] series, int[] sizes, int first, int count) {
    SeriesCoefficients block = new SeriesCoefficients(sizes, new double[0]);
    for (int rho = 0, from = first; rho < sizes[RHO]; rho++) {
      for (int y = 0; y < sizes[Y]; y++) {
        for (int v = 0; v < sizes[V]; v++, from += width) {
          for (int f = 0; f < count; f++) {
            block.values[block.at(rho, y, v) + f * block.stride] = series[from + 2 * f];
          }
        }
      }
    }
    return block;
  }
}
