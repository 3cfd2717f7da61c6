package org.layeredfmm.internal.green;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.layeredfmm.internal.math.FilonRule;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.internal.stack.Separation;

/**
 * The integrals whose convergence stands for a rule's: the radial functions at the extreme
 * separations, alone and times a few of the powers (kρ R)ⁿ/n! that expansions bring.
 *
 * <p>Arrays of sums run over separation, power and the functions' parts; arrays of magnitudes over
 * separation, power and group.
 */
final class Probes {
  /** Expansions converge out to this share of the distance between their centres. */
  private static final double RADIUS_SHARE = 0.87;

  /**
   * What the nodes of one level contribute, before the step is applied.
   *
   * @param peaks for each node, separation and group, the largest magnitude under any power
   */
  record Sample(Nodes nodes, double[] sums, double[] magnitudes, double[] peaks) {}

  private final ReactionComponent component;
  private final RadialFunctions functions;
  private final List<Separation> separations;
  private final int[] powers;

  /** By power n: 1/(n!)^(1/n), and the kρ R beyond which the factor is held at e³⁰⁰. */
  private final double[] perRoots;

  private final double[] largestBases;
  private final int degree;
  private final double radius;
  private final int width;
  private final int groups;

  Probes(
      ReactionComponent component,
      RadialFunctions functions,
      List<Separation> separations,
      int degree,
      double leastDistance) {
    this.component = component;
    this.functions = functions;
    this.separations = separations;
    this.degree = degree;
    powers = degree == 0 ? new int[] {0} : new int[] {0, (degree + 2) / 3, degree};
    perRoots = new double[powers.length];
    largestBases = new double[powers.length];
    for (int p = 1; p < powers.length; p++) {
      double logFactorial = 0;
      for (int n = 2; n <= powers[p]; n++) {
        logFactorial += Math.log(n);
      }
      perRoots[p] = Math.exp(-logFactorial / powers[p]);
      largestBases[p] = Math.exp((300 + logFactorial) / powers[p]);
    }
    radius = RADIUS_SHARE * leastDistance;
    width = 2 * functions.count();
    groups = functions.groupCount();
  }

  RadialFunctions functions() {
    return functions;
  }

  /** Returns the share of the magnitudes that rounding leaves, on a path of so many units. */
  double rounding(double length) {
    double worst = 0;
    for (Separation separation : separations) {
      worst = Math.max(worst, Sommerfeld.rounding(component, separation));
    }
    return (worst + Sommerfeld.ROUNDING * length / 8) * (1 + degree / 8.0);
  }

  int sumCount() {
    return separations.size() * powers.length * width;
  }

  int magnitudeCount() {
    return separations.size() * powers.length * groups;
  }

  Sample sample(Nodes nodes) {
    Integrand integrand = new Integrand(component, functions, nodes);
    int peaksPerNode = separations.size() * groups;
    Sample sample =
        new Sample(
            nodes,
            new double[sumCount()],
            new double[magnitudeCount()],
            new double[nodes.count * peaksPerNode]);
    double[] terms = new double[width];
    double[] sizes = new double[groups];
    double[] factors = new double[2 * powers.length];
    factors[0] = 1;
    for (int node = 0; node < nodes.count; node++) {
      raise(nodes.kRhoRe[node] * radius, nodes.kRhoIm[node] * radius, factors);
      for (int s = 0; s < separations.size(); s++) {
        double exponential = integrand.terms(node, separations.get(s), terms);
        integrand.magnitudes(exponential, terms, 0, sizes);
        accumulate(sample, s, node * peaksPerNode + s * groups, terms, sizes, factors);
      }
    }
    return sample;
  }

  /**
   * Returns whether the amplitudes at the points of a {@link FilonRule} have series whose last two
   * terms are below a share of their largest value.
   */
  boolean arePolynomials(Nodes nodes, double share) {
    Integrand integrand = new Integrand(component, functions, nodes);
    double[] amplitudes = new double[width];
    double[] sizes = new double[groups];
    for (Separation separation : separations) {
      double[][] lastTerms = new double[2][width];
      double[] largest = new double[groups];
      for (int node = 0; node < nodes.count; node++) {
        integrand.amplitudes(node, separation, amplitudes);
        functions.groupSizes(amplitudes, 0, sizes);
        Arrays.setAll(largest, g -> Math.max(largest[g], sizes[g]));
        for (int n = 0; n < 2; n++) {
          for (int j = 0; j < width; j++) {
            lastTerms[n][j] += FilonRule.share(nodes.count - 1 - n, node) * amplitudes[j];
          }
        }
      }
      for (double[] term : lastTerms) {
        functions.groupSizes(term, 0, sizes);
        for (int g = 0; g < groups; g++) {
          if (sizes[g] > share * largest[g] + Sommerfeld.UNDERFLOW) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private void raise(double re, double im, double[] factors) {
    double size = Math.sqrt(re * re + im * im);
    for (int p = 1; p < powers.length; p++) {
      double scale = size < largestBases[p] ? perRoots[p] : perRoots[p] * largestBases[p] / size;
      raise(scale * re, scale * im, powers[p], factors, 2 * p);
    }
  }

  /** By repeated squaring. */
  private static void raise(double baseRe, double baseIm, int power, double[] out, int at) {
    double re = 1;
    double im = 0;
    for (int bit = Integer.highestOneBit(power); bit > 0; bit >>= 1) {
      double squareRe = re * re - im * im;
      double squareIm = 2 * re * im;
      boolean set = (power & bit) != 0;
      re = set ? squareRe * baseRe - squareIm * baseIm : squareRe;
      im = set ? squareRe * baseIm + squareIm * baseRe : squareIm;
    }
    out[at] = re;
    out[at + 1] = im;
  }

  private void accumulate(
      Sample sample, int separation, int peak, double[] terms, double[] sizes, double[] factors) {
    for (int p = 0; p < powers.length; p++) {
      int row = separation * powers.length + p;
      double re = factors[2 * p];
      double im = factors[2 * p + 1];
      for (int j = 0; j < width; j += 2) {
        sample.sums[row * width + j] += terms[j] * re - terms[j + 1] * im;
        sample.sums[row * width + j + 1] += terms[j] * im + terms[j + 1] * re;
      }
      for (int g = 0; g < groups; g++) {
        double size = sizes[g] * (Math.abs(re) + Math.abs(im));
        sample.magnitudes[row * groups + g] += size;
        sample.peaks[peak + g] = Math.max(sample.peaks[peak + g], size);
      }
    }
  }

  /** Returns the errors allowed: a share of the field itself, and what rounding leaves anyway. */
  double[] allowance(double[] sums, double[] magnitudes, double tolerance, double rounding) {
    double[] allowed = new double[magnitudeCount()];
    double[] sizes = new double[groups];
    for (int row = 0; row < separations.size() * powers.length; row++) {
      functions.groupSizes(sums, (row - row % powers.length) * width, sizes);
      for (int g = 0; g < groups; g++) {
        int at = row * groups + g;
        allowed[at] = tolerance * sizes[g] + rounding * magnitudes[at] + Sommerfeld.UNDERFLOW;
      }
    }
    return allowed;
  }

  /** Returns the size of each group of some sums, in the order of the magnitudes. */
  double[] sizes(double[] sums) {
    double[] all = new double[magnitudeCount()];
    double[] sizes = new double[groups];
    for (int row = 0; row < separations.size() * powers.length; row++) {
      functions.groupSizes(sums, row * width, sizes);
      System.arraycopy(sizes, 0, all, row * groups, groups);
    }
    return all;
  }

  /** Returns those of the highest power at the first separation, for another R. */
  double[] highestSizes(double[] sums, double otherRadius) {
    double[] sizes = new double[groups];
    functions.groupSizes(sums, (powers.length - 1) * width, sizes);
    double factor = StrictMath.pow(otherRadius / radius, degree);
    Arrays.setAll(sizes, g -> factor * sizes[g]);
    return sizes;
  }

  /** Returns whether a node lies so far out on a tail that the rule can do without it. */
  boolean negligible(Sample sample, int node, double[] allowed) {
    for (int s = 0; s < separations.size(); s++) {
      for (int g = 0; g < groups; g++) {
        double peak = sample.peaks[(node * separations.size() + s) * groups + g];
        if (peak > 0.1 * allowed[s * powers.length * groups + g]) {
          return false;
        }
      }
    }
    return true;
  }

  /** Names the integral for a user. */
  @Override
  public String toString() {
    Separation first = separations.get(0);
    return String.format(
        Locale.ROOT,
        "%s, %.3g sideways and %.3g vertically",
        component.name(),
        first.rho(),
        first.vertical(component));
  }
}
