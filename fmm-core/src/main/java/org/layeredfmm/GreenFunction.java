package org.layeredfmm;

import java.util.Arrays;
import java.util.Optional;
import org.layeredfmm.internal.green.PairTerms;
import org.layeredfmm.internal.stack.Cutoff;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Convention;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Part;
import org.layeredfmm.model.Points;

/**
 * The Green's function of a layered medium, pair by pair, to about ten digits or better. A field
 * that loss or a narrow guide damps by n nepers on its way sideways loses a factor eⁿ of that.
 *
 * <p>A matrix takes the moments (qx, qy, qz, mx, my, mz) of a dipole to the fields (Ex, Ey, Ez, Hx,
 * Hy, Hz), in the medium's time convention. Terms that are infinite are left out: the free-space
 * term at distance zero, and a reaction component whose transmission distance is zero.
 *
 * <p>Each call does its own quadrature, so sum many pairs with {@code LayeredFmm}. Instances are
 * thread-safe, and faster when kept.
 */
public final class GreenFunction {
  /** Near a cutoff the rounding of the frequency itself costs digits; so many must be left. */
  private static final double NEAR_CUTOFF = 1e-6;

  private final Medium medium;
  private final PairTerms terms;
  private final Optional<Cutoff> cutoff;

  /**
   * Prepares the Green's function of a medium.
   *
   * @throws InvalidInputException if the stack guides an undamped backward wave
   */
  public GreenFunction(Medium medium) {
    this.medium = medium;
    this.terms = new PairTerms(medium);
    this.cutoff = Cutoff.of(medium, NEAR_CUTOFF);
  }

  /** Returns the 6×6 matrix of the total field between two points, each given as {x, y, z}. */
  public Complex[][] matrix(double[] target, double[] source) {
    return matrix(target, Points.UNDECLARED, source, Points.UNDECLARED, Part.TOTAL);
  }

  /**
   * Returns the 6×6 matrix of a part of the field, between points that may name their layers.
   *
   * @param targetLayer the target's layer, which decides the side of an interface it lies on, or
   *     {@link Points#UNDECLARED}; {@code sourceLayer} likewise
   * @throws InvalidInputException if a point is not three finite numbers, lies inside a perfect
   *     conductor or contradicts its layer, the two are some ten thousand wavelengths apart both
   *     sideways and vertically, or the medium is a cavity at cutoff, where some entries are
   *     infinite
   */
  public Complex[][] matrix(
      double[] target, int targetLayer, double[] source, int sourceLayer, Part part) {
    int to = layerOf("target", target, targetLayer);
    int from = layerOf("source", source, sourceLayer);
    if (part != Part.FREE && cutoff.isPresent()) {
      throw cutoff.get().refusal();
    }
    Complex[][] sum = terms.sum(target, to, source, from, part).values();
    if (medium.convention() == Convention.ENGINEERING) {
      for (Complex[] row : sum) {
        Arrays.setAll(row, j -> row[j].conjugate());
      }
    }
    return sum;
  }

  private int layerOf(String role, double[] point, int declared) {
    if (point.length != 3 || !Arrays.stream(point).allMatch(Double::isFinite)) {
      throw new InvalidInputException(
          "the %s is %s; expected three finite coordinates"
              .formatted(role, Arrays.toString(point)));
    }
    return medium.layerOf(point[2], declared);
  }
}
