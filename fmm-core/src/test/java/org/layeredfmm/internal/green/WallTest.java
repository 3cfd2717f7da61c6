package org.layeredfmm.internal.green;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.layeredfmm.Matrices.assertClose;
import static org.layeredfmm.Stacks.AIR;
import static org.layeredfmm.Stacks.conductor;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.layeredfmm.GreenFunction;
import org.layeredfmm.Matrices;
import org.layeredfmm.Stacks;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.internal.stack.Separation;
import org.layeredfmm.internal.stack.Side;
import org.layeredfmm.internal.stack.Surface;
import org.layeredfmm.internal.stack.Wall;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Part;

class WallTest {
  private static final Surface FLOOR = new Surface(0, Side.BOTTOM);
  private static final double[] ORIGIN = {0, 0, 0};

  private static Medium ground(double frequency, Layer below) {
    return Medium.builder().frequency(frequency).interfaces(0).layers(AIR, below).build();
  }

  @Test
  void goodReflectorsAreWalls() {
    Medium earth = ground(1, conductor(0.1));
    assertEquals(Optional.of(Wall.ELECTRIC), Wall.at(earth, FLOOR));
    assertEquals(Optional.of(Wall.MAGNETIC), Wall.at(earth, new Surface(1, Side.TOP)));
    assertEquals(
        Optional.of(Wall.MAGNETIC), Wall.at(ground(1, AIR.withMu(Complex.real(2000))), FLOOR));
    assertEquals(Optional.empty(), Wall.at(ground(1, Layer.of(4)), FLOOR));
    Medium painted = Stacks.normalized(0, -1e-6).layers(AIR, Layer.of(3), Layer.pec()).build();
    assertEquals(Optional.of(Wall.ELECTRIC), Wall.at(painted, FLOOR));
  }

  @ParameterizedTest
  @ValueSource(strings = {"copper-board", "circuit-board", "marine-survey", "parallel-plates"})
  void thePairAndTheRestAreTheFreeFieldAndTheComponent(String name) {
    Medium medium = Stacks.named(name);
    Sommerfeld sommerfeld = new Sommerfeld(medium);
    Random random = new Random(1);
    List<ReactionComponent> atWalls =
        ReactionComponent.all(medium).stream().filter(c -> c.wall().isPresent()).toList();
    assertFalse(atWalls.isEmpty());
    for (ReactionComponent component : atWalls) {
      assertNotEquals(component, component.withoutImage());
      int layer = component.target().layer();
      double side = 1 / medium.wavenumber(Math.max(1, layer)).abs();
      double[] source = Stacks.point(medium, layer, side, random);
      for (double[] target : List.of(Stacks.point(medium, layer, side, random), source)) {
        Complex[][] free = PairField.free(medium, layer, target, source);
        Complex[][] whole = PairField.reaction(sommerfeld, component, target, source);
        Complex[][] pair = PairField.withImage(component, target, source);
        Complex[][] rest = PairField.reaction(sommerfeld, component.withoutImage(), target, source);
        assertClose(
            Matrices.of((i, j) -> free[i][j].plus(whole[i][j])),
            Matrices.of((i, j) -> pair[i][j].plus(rest[i][j])),
            1e-12,
            component.name());
      }
    }
  }

  @Test
  void aPerfectConductorLeavesNothingButTheImage() {
    Medium medium = ground(1e6, Layer.pec());
    ReactionComponent rest = ReactionComponent.all(medium).get(0).withoutImage();
    assertEquals(
        0,
        new Sommerfeld(medium)
            .rule(
                rest,
                RadialFunctions.all(),
                List.of(new Separation(2, 0, 0), new Separation(1, 0, 0)),
                10,
                1e-9)
            .count);
    Complex[][] pair =
        PairField.withImage(ReactionComponent.all(medium).get(0), new double[] {3, 4, 5}, ORIGIN);
    for (Complex[] row : pair) {
      assertEquals(0, row[0].abs() + row[1].abs() + row[5].abs());
    }
  }

  /** Each entry is even or odd in either height, so at tiny ones it scales as a power of them. */
  @Test
  void thePairKeepsItsDigitsAtAnyHeight() {
    Medium medium = Stacks.normalized(0).layers(conductor(1), Layer.pec()).build();
    Complex[][] low =
        PairField.withImage(
            ReactionComponent.all(medium).get(0),
            new double[] {1, 2, 2e-8},
            new double[] {0, 0, 1e-8});
    Complex[][] lower =
        PairField.withImage(
            ReactionComponent.all(medium).get(0),
            new double[] {1, 2, 2e-28},
            new double[] {0, 0, 1e-38});
    boolean[] odd = {true, true, false, false, false, true};
    for (int i = 0; i < 6; i++) {
      for (int j = 0; j < 6; j++) {
        Complex expected = low[i][j].times((odd[i] ? 1e-20 : 1) * (odd[j] ? 1e-30 : 1));
        assertTrue(lower[i][j].minus(expected).abs() <= 1e-13 * expected.abs(), i + ", " + j);
      }
    }
  }

  /**
   * On a half-space without displacement currents, E_x = (3 cos²φ − 2 + (1 − ikρ) e^(ikρ)) /
   * (2πσρ³). Those currents add a share ωε₀/σ.
   */
  @ParameterizedTest
  @CsvSource({
    "0.1, 0.01, 100, 0",
    "3.3, 0.25, 100, 30",
    "0.1, 1e-20, 0, 100",
    "5.8e7, 1e-20, 1, 2",
    "5.8e7, 50, 0.3, 0.1"
  })
  void aGroundedDipoleHasOneFieldFromEitherSide(
      double conductivity, double frequency, double x, double y) {
    Medium medium = ground(frequency, conductor(conductivity));
    double rho = Math.hypot(x, y);
    Complex ikRho = medium.wavenumber(1).timesI().times(rho);
    Complex expected =
        Complex.ONE
            .minus(ikRho)
            .times(ikRho.exp())
            .plus(3 * x * x / (rho * rho) - 2)
            .times(1 / (2 * Math.PI * conductivity * rho * rho * rho));
    GreenFunction green = new GreenFunction(medium);
    for (int sides = 0; sides < 4; sides++) {
      Complex actual =
          green.matrix(new double[] {x, y, 0}, sides / 2, ORIGIN, sides % 2, Part.TOTAL)[0][0];
      assertEquals(0, actual.minus(expected).abs() / expected.abs(), 1e-10, "sides " + sides);
    }
  }

  /** The source lies on either face of an insulator between conductors, under air. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-20, 1e-3, 1e3})
  void aTangentialSourceMayNameEitherLayer(double frequency) {
    Medium medium =
        Medium.builder()
            .frequency(frequency)
            .interfaces(0, -10, -30)
            .layers(AIR, conductor(0.5), Layer.of(5), conductor(0.1))
            .build();
    GreenFunction green = new GreenFunction(medium);
    for (int face = 0; face < 3; face++) {
      double[] source = {0, 0, medium.interfaceZ(face)};
      for (double z : new double[] {5, 0, -3, -10, -20, -30, -35}) {
        double[] target = {20, 7, z};
        Complex[][] above = green.matrix(target, medium.layerOf(z), source, face, Part.TOTAL);
        Complex[][] below = green.matrix(target, medium.layerOf(z), source, face + 1, Part.TOTAL);
        assertClose(
            Matrices.of((i, j) -> j % 3 < 2 ? below[i][j] : Complex.ZERO),
            Matrices.of((i, j) -> j % 3 < 2 ? above[i][j] : Complex.ZERO),
            1e-11,
            "face " + face + ", z " + z);
      }
    }
  }
}
