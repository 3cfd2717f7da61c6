package org.layeredfmm.internal.accuracy;

import java.util.ArrayList;
import java.util.List;
import org.layeredfmm.internal.green.PairField;
import org.layeredfmm.internal.green.ReactionComponent;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Part;
import org.layeredfmm.model.Settings;

/**
 * Compares the terms of the Green's function within one layer with their sum, for a source and a
 * target at fixed heights.
 *
 * @param own the components from this layer to itself
 */
record CancellationProbe(
    Sommerfeld sommerfeld,
    Settings settings,
    List<ReactionComponent> own,
    double sourceZ,
    double targetZ) {
  /** A sum this much smaller than its terms is zero, as for a tangential dipole on a conductor. */
  private static final double VANISHING = 1e11;

  /** The ratio of the terms to their sum: on average round a dipole, and in its worst direction. */
  record Ratio(double average, double largest) {}

  /** The height of the target above the source's nearest image. */
  double imageHeight() {
    Medium medium = own.get(0).medium();
    return own.stream()
        .mapToDouble(
            each -> each.source().height(medium, sourceZ) + each.target().height(medium, targetZ))
        .min()
        .orElseThrow();
  }

  /** For electric and for magnetic dipoles. */
  List<Ratio> at(double rho) {
    double[] source = {0, 0, sourceZ};
    double[] target = {rho, 0, targetZ};
    List<Complex[][]> terms = new ArrayList<>();
    if (settings.part() == Part.TOTAL) {
      terms.add(PairField.free(own.get(0).medium(), own.get(0).target().layer(), target, source));
    }
    own.forEach(component -> terms.add(PairField.reaction(sommerfeld, component, target, source)));
    return List.of(ofKind(terms, 0), ofKind(terms, 3));
  }

  /** From column x on come the dipoles that point at the target, across and up. */
  private Ratio ofKind(List<Complex[][]> terms, int x) {
    double average = Math.max(ratio(terms, x, x + 1), ratio(terms, x + 2));
    return new Ratio(average, Math.max(ratio(terms, x), ratio(terms, x + 1)));
  }

  private double ratio(List<Complex[][]> terms, int... columns) {
    return Math.max(
        settings.fields().hasElectric() ? ratioInRows(terms, 0, columns) : 1,
        settings.fields().hasMagnetic() ? ratioInRows(terms, 3, columns) : 1);
  }

  /** The terms' errors are independent, so their squares add. */
  private static double ratioInRows(List<Complex[][]> terms, int firstRow, int[] columns) {
    double apart = 0;
    double together = 0;
    for (int row = firstRow; row < firstRow + 3; row++) {
      for (int column : columns) {
        Complex sum = Complex.ZERO;
        for (Complex[][] term : terms) {
          apart = Math.hypot(apart, term[row][column].abs());
          sum = sum.plus(term[row][column]);
        }
        together = Math.hypot(together, sum.abs());
      }
    }
    return apart < VANISHING * together ? apart / together : 1;
  }
}
