package org.layeredfmm.example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.layeredfmm.GreenFunction;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Points;

class ScatteringTest {
  @Test
  void gmresOnThePlanAgreesWithDenseSolve() {
    Points spheres = Scattering.patch(7);
    RealVector incident = new ArrayRealVector(Scattering.incident(spheres));
    RealVector dense = new LUDecomposition(matrix(spheres)).getSolver().solve(incident);
    RealVector iterated = new ArrayRealVector(Scattering.solve(spheres, 1e-7).field());
    assertTrue(dense.getDistance(incident) > 0.05 * dense.getNorm(), "the spheres must interact");
    assertEquals(0, dense.getDistance(iterated) / dense.getNorm(), 1e-6);
  }

  @Test
  void fullPatchMeetsItsEquationWhenSummedPairByPair() {
    Points spheres = Scattering.patch(50);
    double[] field = Scattering.solve(spheres, 1e-6).field();
    double[] incident = Scattering.incident(spheres);
    GreenFunction green = new GreenFunction(Scattering.AIR_ON_GLASS);
    int target = 617;
    Complex sum = entry(incident, target, 0);
    for (int source = 0; source < spheres.size(); source++) {
      Complex[] row = green.matrix(position(spheres, target), position(spheres, source))[0];
      for (int axis = 0; axis < 3; axis++) {
        sum = sum.plus(row[axis].times(Scattering.response()).times(entry(field, source, axis)));
      }
    }
    // The residual's norm over 2,500 spheres allows one of them 50 times its share.
    assertEquals(0, sum.minus(entry(field, target, 0)).abs() / sum.abs(), 50 * 1e-6);
  }

  private static Complex entry(double[] field, int sphere, int axis) {
    return new Complex(field[6 * sphere + 2 * axis], field[6 * sphere + 2 * axis + 1]);
  }

  /** Returns 1 - G(-iωα) pair by pair, with each complex entry as a real 2 × 2 block. */
  private static RealMatrix matrix(Points spheres) {
    GreenFunction green = new GreenFunction(Scattering.AIR_ON_GLASS);
    RealMatrix matrix = MatrixUtils.createRealIdentityMatrix(6 * spheres.size());
    for (int target = 0; target < spheres.size(); target++) {
      for (int source = 0; source < spheres.size(); source++) {
        Complex[][] pair = green.matrix(position(spheres, target), position(spheres, source));
        for (int i = 0; i < 3; i++) {
          for (int j = 0; j < 3; j++) {
            Complex entry = pair[i][j].times(Scattering.response());
            int row = 6 * target + 2 * i;
            int column = 6 * source + 2 * j;
            matrix.addToEntry(row, column, -entry.re());
            matrix.addToEntry(row, column + 1, entry.im());
            matrix.addToEntry(row + 1, column, -entry.im());
            matrix.addToEntry(row + 1, column + 1, -entry.re());
          }
        }
      }
    }
    return matrix;
  }

  private static double[] position(Points points, int i) {
    return new double[] {points.x(i), points.y(i), points.z(i)};
  }
}
