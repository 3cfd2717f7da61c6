package org.layeredfmm.internal.reaction;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.cache.OperatorCache;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.green.Gauge;
import org.layeredfmm.internal.green.RadialFunctions;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.math.Norms;
import org.layeredfmm.internal.math.RoughExp;
import org.layeredfmm.internal.pass.PairSizes;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.internal.stack.Separation;

/**
 * The size of a unit dipole's field in one reaction component, from rough quadratures at a few
 * separations.
 *
 * <p>The loss on the vertical path is known, and is taken out. The logarithm of the rest is
 * interpolated between powers of two in ρ and in the sum of the heights, which is exact for a wave
 * that dies out sideways and within a quarter for a power of the distance.
 */
final class ReactionPairSizes extends PairSizes {

  /** Rounding errors are of either sign; their bound adds them all. */
  private static final double ROUNDING_SHARE = 0.5;

  /** Past this loss along the heights, the rest no longer changes much. */
  private static final double MOST_NEPERS = 30;

  /** At an eighth of this kρ·height, an integral's rounding is within a few times its largest. */
  private static final double UNDAMPED_RADIANS = 16;

  /** The omitted terms of an expansion draw on the field at about this share of the distance. */
  private static final double CLOSER = 1.0 / 8;

  /** The factor for a term that falls as the fifth power of the distance. */
  private static final double MOST_SINGULAR = 64;

  /** A node's logarithms: the sizes of the couplings, then their rounding errors. */
  private record LatticePoint(double[] logs) implements OperatorCache.Table {
    @Override
    public long bytes() {
      return 200;
    }
  }

  private record NodeKey(
      ReactionComponent component, List<FieldCoupling> couplings, double rho, double heights) {}

  private record Square(double rho, double heights, double farRho, LatticePoint[] corners) {}

  private final ReactionOperators operators;
  private final boolean reversed;
  private final ReactionComponent component;
  private final RadialFunctions functions;
  private final int[] places;
  private final double[] closerSizes = new double[COUPLINGS];
  private final double range;
  private final double gap;
  private final double gapLoss;
  private final double targetLoss;
  private final double sourceLoss;
  private final double wavenumber;
  private final @Nullable Square[] recent = new Square[256];

  /** By reciprocity, a component has the sizes of its reverse. */
  ReactionPairSizes(ReactionOperators own) {
    operators = own.leading();
    reversed = !own.leads();
    range = operators.range();
    component = operators.component();
    functions = new RadialFunctions(operators.couplings());
    places =
        operators.couplings().stream()
            .map(each -> reversed ? each.reciprocal() : each)
            .mapToInt(PairSizes::place)
            .toArray();
    gap = component.gap();
    gapLoss = component.attenuation();
    targetLoss = operators.targets().wavenumber().im();
    sourceLoss = operators.sources().wavenumber().im();
    wavenumber =
        (targetLoss <= sourceLoss ? operators.targets() : operators.sources()).wavenumber().abs();
  }

  @Override
  public void measure(double rho, double targetZ, double sourceZ) {
    double nepers = gapLoss + alongHeights(targetZ, sourceZ);
    double distance = Math.max(rho, targetZ + sourceZ + gap);
    if (nepers > Sommerfeld.EXTINCT - 3 * MOST_NEPERS || distance < Separation.SINGULAR) {
      Arrays.fill(sizes, 0);
      Arrays.fill(roundings, 0);
      return;
    }
    // A part of the separation that is small against the whole, and the wavelength, hardly matters.
    // But the rounding grows until the heights no longer damp the waves that a contour passes.
    double undamped = UNDAMPED_RADIANS / Sommerfeld.passedWavenumber(component, distance);
    double least = Math.min(distance, Math.max(gap, Math.min(2 / wavenumber, undamped))) / 8;
    double heights =
        Math.min(
            Math.max(targetZ + sourceZ, least), MOST_NEPERS / Math.min(targetLoss, sourceLoss));
    double along = Math.max(rho, distance / 8);
    Square square = square(powerOfTwoBelow(along), powerOfTwoBelow(heights));
    double u = Math.min(1, (along - square.rho) / (square.farRho - square.rho));
    double v = heights / square.heights - 1;
    for (int c = 0; c < places.length; c++) {
      sizes[places[c]] = RoughExp.of(interpolate(square.corners, c, u, v) - nepers);
      roundings[places[c]] = RoughExp.of(interpolate(square.corners, COUPLINGS + c, u, v) - nepers);
    }
  }

  /** The echo of a thin film, for one, is the difference of two images. */
  @Override
  public void measureForExpansion(double rho, double targetZ, double sourceZ) {
    measure(CLOSER * rho, CLOSER * targetZ, CLOSER * sourceZ);
    double spared = (1 - CLOSER) * alongHeights(targetZ, sourceZ);
    double asDipole = CLOSER * CLOSER * CLOSER * StrictMath.exp(-spared);
    System.arraycopy(sizes, 0, closerSizes, 0, COUPLINGS);
    measure(rho, targetZ, sourceZ);
    for (int place : places) {
      sizes[place] =
          Math.max(
              sizes[place], Math.min(MOST_SINGULAR * sizes[place], asDipole * closerSizes[place]));
    }
  }

  @Override
  public double truncationExcess(int level) {
    return HiddenWaves.excess(operators, level);
  }

  private double alongHeights(double targetZ, double sourceZ) {
    return reversed
        ? sourceLoss * targetZ + targetLoss * sourceZ
        : targetLoss * targetZ + sourceLoss * sourceZ;
  }

  private static double powerOfTwoBelow(double value) {
    return Double.longBitsToDouble(Double.doubleToRawLongBits(value) & 0x7FF0_0000_0000_0000L);
  }

  private static double interpolate(LatticePoint[] corners, int at, double u, double v) {
    return (1 - v) * ((1 - u) * corners[0].logs[at] + u * corners[1].logs[at])
        + v * ((1 - u) * corners[2].logs[at] + u * corners[3].logs[at]);
  }

  private Square square(double rho, double heights) {
    int slot = 16 * (Math.getExponent(rho) & 15) + (Math.getExponent(heights) & 15);
    Square square = recent[slot];
    if (square == null || square.rho != rho || square.heights != heights) {
      // A quadrature's cost grows with ρ, so none goes far past the points.
      double farRho =
          wavenumber * rho > 100 ? Math.min(2 * rho, Math.max(1.01 * rho, range)) : 2 * rho;
      square =
          new Square(
              rho,
              heights,
              farRho,
              new LatticePoint[] {
                node(rho, heights),
                node(farRho, heights),
                node(rho, 2 * heights),
                node(farRho, 2 * heights)
              });
      recent[slot] = square;
    }
    return square;
  }

  private LatticePoint node(double rho, double heights) {
    return operators
        .targets()
        .cache()
        .get(
            new NodeKey(component, operators.couplings(), rho, heights),
            LatticePoint.class,
            () -> integrate(rho, heights));
  }

  /** Both heights lie on the side of the smaller loss. */
  Separation separation(double rho, double heights) {
    return targetLoss <= sourceLoss
        ? new Separation(rho, heights, 0)
        : new Separation(rho, 0, heights);
  }

  private LatticePoint integrate(double rho, double heights) {
    Separation separation = separation(rho, heights);
    Gauge gauge = operators.sommerfeld().gauge(component, functions, separation);
    double nepers = separation.attenuation(component);
    double[] logs = new double[2 * COUPLINGS];
    for (int c = 0; c < places.length; c++) {
      logs[c] = logOfMean(gauge.sizes(), c, 1) + nepers;
      logs[COUPLINGS + c] = logOfMean(gauge.errors(), c, ROUNDING_SHARE) + nepers;
    }
    return new LatticePoint(logs);
  }

  /** The groups are 1-norms for a horizontal and a vertical dipole, about twice their fields. */
  static double mean(double[] groups, int coupling) {
    return Norms.add(groups[2 * coupling], groups[2 * coupling + 1]) / 2;
  }

  private static double logOfMean(double[] groups, int coupling, double factor) {
    double mean = factor * mean(groups, coupling);
    return mean > 0 ? StrictMath.log(mean) : -2 * Sommerfeld.EXTINCT;
  }
}
