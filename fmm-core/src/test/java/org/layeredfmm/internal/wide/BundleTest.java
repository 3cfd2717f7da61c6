package org.layeredfmm.internal.wide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.layeredfmm.internal.simd.BundleKernel.VALUE;
import static org.layeredfmm.internal.simd.BundleKernel.WAVES;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layeredfmm.internal.green.CylindricalWave;
import org.layeredfmm.internal.math.Bessel;
import org.layeredfmm.model.Complex;

class BundleTest {
  private static final List<Complex> WAVENUMBERS =
      Stream.of(new double[][] {{1, 0}, {0.02, -0.01}, {-0.3, 0.2}, {0.9, 0.1}, {0, 0.15}})
          .map(each -> new Complex(each[0], each[1]))
          .toList();

  /** Jₙ(z) is the mean of e^(i·z·sin θ − i·n·θ), for which the trapezoidal rule is exact. */
  private static Complex byIntegral(int n, Complex z) {
    int count = 1024;
    Complex sum = Complex.ZERO;
    for (int j = 0; j < count; j++) {
      double angle = 2 * Math.PI * j / count;
      double turn = 2 * Math.PI * (n * j % count) / count;
      sum = sum.plus(z.times(Math.sin(angle)).minus(Complex.real(turn)).timesI().exp());
    }
    return sum.times(1.0 / count);
  }

  /** The two shortest moves overflow a recurrence that is not rescaled. */
  @ParameterizedTest
  @CsvSource({"0, 20", "1e-6, 150", "0.5, 12", "30, 50", "150, 200"})
  void aMoveAlongTheTreeHasBesselFunctionsInItsLanes(double distance, int order) {
    Bundle bundle = new Bundle(WAVENUMBERS.stream().map(BundleTest::lane).toList());
    int[] limits = new int[WAVES];
    Arrays.fill(limits, order);
    double[] rows = new double[VALUE * (order + 1)];
    bundle.cylinders(new Move(Move.Leg.UP, distance, 0, 0), limits, rows);
    for (int lane = 0; lane < WAVES; lane++) {
      boolean idle = lane >= WAVENUMBERS.size();
      Complex z = idle ? Complex.ZERO : WAVENUMBERS.get(lane).times(distance);
      for (int n = 0; n <= order; n++) {
        Complex found = new Complex(rows[VALUE * n + lane], rows[VALUE * n + WAVES + lane]);
        double error = found.minus(idle ? Complex.ZERO : byIntegral(n, z)).abs();
        assertEquals(0, error, 2e-14 * Math.exp(Math.abs(z.im())), "lane " + lane + ", n = " + n);
      }
    }
  }

  private static Bundle.Lane lane(Complex kRho) {
    Complex one = Complex.ONE;
    return new Bundle.Lane(
        new CylindricalWave(Bessel.Kind.H1, kRho, one, one, one, one), List.of(WaveOrder.EXTINCT));
  }
}
