package org.layeredfmm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Convention;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.PlaneWave;
import org.layeredfmm.model.Points;

class PlaneWaveTest {
  private static final Complex TM = new Complex(0.3, -0.8);

  /** The last two are past the critical angle, and into a metal. */
  @ParameterizedTest
  @CsvSource({
    "1, 2.25, 0, 30",
    "1, 2.25, 0, 0",
    "2.25, 1, 0, 35",
    "2.25, 1, 0, 60",
    "1, -18, 1, 70"
  })
  void oneInterfaceHasFresnelsCoefficients(double from, double re, double im, double degrees) {
    Complex into = new Complex(re, im);
    Medium medium = Stacks.normalized(0).layers(Layer.of(from), Layer.of(into)).build();
    double kx = 2 * Math.sqrt(from) * Math.sin(Math.toRadians(degrees));
    Complex kz = Complex.real(4 * from - kx * kx).sqrt();
    Complex kzBelow = into.times(4).plus(-kx * kx).sqrt();
    Complex rs = kz.minus(kzBelow).over(kz.plus(kzBelow));
    Complex rp =
        kz.times(into).minus(kzBelow.times(from)).over(kz.times(into).plus(kzBelow.times(from)));
    PlaneWave wave = new PlaneWave(180 - degrees, 0, Complex.ONE, Complex.ONE);
    for (double z : new double[] {0.7, -0.2}) {
      for (FieldSet field : new FieldSet[] {FieldSet.E, FieldSet.H}) {
        Complex r = field == FieldSet.E ? rs : rp;
        Complex profile =
            z > 0 ? turn(kz, -z).plus(r.times(turn(kz, z))) : r.plus(1).times(turn(kzBelow, -z));
        Complex expected =
            profile
                .times(turn(Complex.real(kx), 0.4))
                .times(field == FieldSet.E ? 1 : Math.sqrt(from));
        Complex found = at(medium, wave, field, z, Points.UNDECLARED)[1];
        assertEquals(0, found.minus(expected).abs(), 1e-14);
      }
    }
  }

  @Test
  void randomStacksMeetMaxwellsEquationsAndTheirInterfaceConditions() {
    Random random = new Random(1);
    for (int tried = 0; tried < 100; ) {
      Medium medium = Stacks.random(random);
      double theta = random.nextDouble(0, 180);
      int entry = theta > 90 ? 0 : medium.layerCount() - 1;
      if (medium.isPec(entry) || medium.wavenumber(entry).im() != 0 || medium.omega() < 0.5) {
        continue;
      }
      tried++;
      PlaneWave wave = new PlaneWave(theta, random.nextDouble(360), Complex.ONE, TM);
      assertContinuous(medium, wave);
      int layer = Stacks.layer(medium, random);
      assertFaraday(medium, wave, layer, Stacks.point(medium, layer, 1, random)[2]);
    }
  }

  /** At 30° from a medium of index 2, the gap has kz = 0 and its field is linear in z. */
  @Test
  void gapAtItsCriticalAngleKeepsItsDigits() {
    Medium medium = Stacks.normalized(0, -0.5).layers(Layer.of(4), Stacks.AIR, Layer.of(4)).build();
    PlaneWave wave = new PlaneWave(150, 0, Complex.ONE, Complex.ZERO);
    Complex expected = Complex.real(2).over(new Complex(2, -2 * Math.sqrt(3) * 0.5));
    assertEquals(0, at(medium, wave, FieldSet.E, -0.5, 1)[1].abs() - expected.abs(), 1e-14);
    assertContinuous(medium, new PlaneWave(150, 0, Complex.ONE, TM));
  }

  @Test
  void thickCopperLetsNothingThroughAndDoesNotOverflow() {
    Medium medium =
        Medium.builder()
            .frequency(1e10)
            .interfaces(0, -0.01)
            .layers(Stacks.AIR, Stacks.COPPER, Stacks.AIR)
            .build();
    PlaneWave wave = new PlaneWave(180, 0, Complex.ONE, Complex.ZERO);
    Complex surface =
        medium.impedance(1).times(2).over(medium.impedance(1).plus(medium.impedance(0)));
    assertEquals(0, at(medium, wave, FieldSet.E, 0, 0)[1].over(surface).plus(-1).abs(), 1e-13);
    assertEquals(0, at(medium, wave, FieldSet.E, -0.02, 2)[1].abs());
  }

  @Test
  void theEngineeringConventionConjugatesAll() {
    Complex lossy = new Complex(3, 0.5);
    Medium physics = Stacks.normalized(0).layers(Stacks.AIR, Layer.of(lossy)).build();
    Medium engineering =
        Stacks.normalized(0)
            .convention(Convention.ENGINEERING)
            .layers(Stacks.AIR, Layer.of(lossy.conjugate()))
            .build();
    Complex[] one = at(physics, new PlaneWave(120, 10, Complex.ONE, TM), FieldSet.H, -0.3, 1);
    Complex[] other =
        at(engineering, new PlaneWave(120, 10, Complex.ONE, TM.conjugate()), FieldSet.H, -0.3, 1);
    for (int axis = 0; axis < 3; axis++) {
      assertEquals(one[axis].conjugate(), other[axis]);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "circuit-board, 30, is a perfect conductor",
    "copper-board, 0, is lossy",
    "waveguide, 90, runs along the interfaces"
  })
  void waveFromNowhereIsRefused(String medium, double theta, String reason) {
    PlaneWave wave = new PlaneWave(theta, 0, Complex.ONE, Complex.ZERO);
    String message =
        assertThrows(
                InvalidInputException.class, () -> at(Stacks.named(medium), wave, FieldSet.E, 1, 0))
            .getMessage();
    assertTrue(message.contains(reason), message);
  }

  private static void assertContinuous(Medium medium, PlaneWave wave) {
    for (int i = 0; i + 1 < medium.layerCount(); i++) {
      double z = medium.interfaceZ(i);
      if (medium.isPec(i) || medium.isPec(i + 1)) {
        Complex[] e = at(medium, wave, FieldSet.E, z, Points.UNDECLARED);
        assertEquals(0, e[0].abs() + e[1].abs(), 1e-13);
        continue;
      }
      for (FieldSet field : new FieldSet[] {FieldSet.E, FieldSet.H}) {
        Complex[] above = at(medium, wave, field, z, i);
        Complex[] below = at(medium, wave, field, z, i + 1);
        Complex jump =
            field == FieldSet.E
                ? medium.permittivity(i + 1).over(medium.permittivity(i))
                : medium.permeability(i + 1).over(medium.permeability(i));
        below[2] = below[2].times(jump);
        for (int axis = 0; axis < 3; axis++) {
          assertEquals(0, above[axis].minus(below[axis]).abs(), 1e-12);
        }
      }
    }
  }

  /** ∇×E = iωμH, with a central difference along z. */
  private static void assertFaraday(Medium medium, PlaneWave wave, int layer, double z) {
    double step = 1e-6;
    int entry = wave.theta() > 90 ? 0 : medium.layerCount() - 1;
    double kRho = medium.wavenumber(entry).re() * Math.sin(Math.toRadians(wave.theta()));
    Complex dx = new Complex(0, kRho * Math.cos(Math.toRadians(wave.phi())));
    Complex dy = new Complex(0, kRho * Math.sin(Math.toRadians(wave.phi())));
    Complex[] e = at(medium, wave, FieldSet.E, z, layer);
    Complex[] up = at(medium, wave, FieldSet.E, z + step, layer);
    Complex[] down = at(medium, wave, FieldSet.E, z - step, layer);
    Complex[] curl = {
      dy.times(e[2]).minus(up[1].minus(down[1]).times(0.5 / step)),
      up[0].minus(down[0]).times(0.5 / step).minus(dx.times(e[2])),
      dx.times(e[1]).minus(dy.times(e[0]))
    };
    Complex[] h = at(medium, wave, FieldSet.H, z, layer);
    for (int axis = 0; axis < 3; axis++) {
      Complex expected = h[axis].times(medium.permeability(layer)).timesI().times(medium.omega());
      assertEquals(0, curl[axis].minus(expected).abs(), 1e-8);
    }
  }

  private static Complex turn(Complex k, double distance) {
    return k.timesI().times(distance).exp();
  }

  private static Complex[] at(Medium medium, PlaneWave wave, FieldSet field, double z, int layer) {
    Points point =
        Points.of(new double[] {0.4}, new double[] {-0.3}, new double[] {z})
            .withLayers(new int[] {layer});
    double[] v = Scattering.planeWave(medium, wave, point, field);
    return new Complex[] {
      new Complex(v[0], v[1]), new Complex(v[2], v[3]), new Complex(v[4], v[5])
    };
  }
}
