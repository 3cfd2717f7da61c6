package org.layeredfmm.internal.green;

import org.layeredfmm.model.Complex;

/**
 * The field of one dipole at one point, in the physical frame and the physics convention.
 *
 * @param values the 6×6 matrix that takes (q, m) to (E, H)
 * @param errors for E and for H, the absolute rounding error of each of the six columns
 * @param lacksInfiniteTerm whether a reaction component was infinite and is left out
 */
public record PairMatrix(Complex[][] values, double[][] errors, boolean lacksInfiniteTerm) {
  /** Returns a closed form's matrix, whose fields have a relative error. */
  static PairMatrix rounded(Complex[][] values, double share) {
    double[][] errors = new double[2][6];
    for (int i = 0; i < 6; i++) {
      for (int j = 0; j < 6; j++) {
        errors[i / 3][j] += share * values[i][j].abs();
      }
    }
    return new PairMatrix(values, errors, false);
  }

  static PairMatrix zero(boolean lacksInfiniteTerm) {
    return new PairMatrix(PairField.zero(), new double[2][6], lacksInfiniteTerm);
  }

  PairMatrix plus(PairMatrix other) {
    PairMatrix sum = zero(lacksInfiniteTerm || other.lacksInfiniteTerm);
    for (int j = 0; j < 6; j++) {
      for (int i = 0; i < 6; i++) {
        sum.values[i][j] = values[i][j].plus(other.values[i][j]);
      }
      for (int field = 0; field < 2; field++) {
        sum.errors[field][j] = errors[field][j] + other.errors[field][j];
      }
    }
    return sum;
  }
}
