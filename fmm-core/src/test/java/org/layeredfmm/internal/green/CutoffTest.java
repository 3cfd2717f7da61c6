package org.layeredfmm.internal.green;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.layeredfmm.Stacks.AIR;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.layeredfmm.GreenFunction;
import org.layeredfmm.internal.stack.Cutoff;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Part;
import org.layeredfmm.model.Units;

class CutoffTest {
  private static final double[] CENTRE = {0, 0, 0};
  private static final double[] NONE = {};

  private static Medium.Builder unitWavelength(double... interfaces) {
    return Medium.builder().units(Units.NORMALIZED).wavelength(1).interfaces(interfaces);
  }

  private static Medium cavity(double gap) {
    return unitWavelength(gap / 2, -gap / 2).layers(Layer.pec(), AIR, Layer.pec()).build();
  }

  /** The xx entry of the reaction field, component by component as the solver has it. */
  private static Complex byComponents(Medium medium, double[] target, double[] source) {
    Sommerfeld sommerfeld = new Sommerfeld(medium);
    return ReactionComponent.all(medium).stream()
        .filter(c -> c.target().layer() == medium.layerOf(target[2]))
        .filter(c -> c.source().layer() == medium.layerOf(source[2]))
        .map(c -> PairField.reaction(sommerfeld, c, target, source)[0][0])
        .reduce(Complex.ZERO, Complex::plus);
  }

  /** The images' fields at the centre add up to i (−ln 2 − iπ/24 + 3ζ(3)/16π²). */
  @ParameterizedTest
  @ValueSource(doubles = {0, 2e-16, -1e-15, 1e-14, -1e-12, 1e-10, -1e-8, 1e-6, 1e-4, -2e-3})
  void aSourceAtTheModesNodeHasAFiniteLimit(double detuning) {
    Medium medium = cavity(1 + detuning);
    Complex expected =
        new Complex(Math.PI / 24, 3 * 1.202056903159594 / (16 * Math.PI * Math.PI) - Math.log(2));
    Complex merged = new PairTerms(medium).sum(CENTRE, 1, CENTRE, 1, Part.TOTAL).values()[0][0];
    assertEquals(0, merged.minus(expected).abs(), 1e-12 + 5 * Math.abs(detuning));
    assertEquals(0, byComponents(medium, CENTRE, CENTRE).minus(merged).abs(), 1e-11);
  }

  /** Half a wave in vacuum lies on half a wave in glass, so E has a node on their interface. */
  @Test
  void theLimitIsFiniteAcrossLayersToo() {
    Layer[] layers = {Layer.pec(), AIR, Layer.of(4), Layer.pec()};
    Medium at = unitWavelength(0.5, 0, -0.25).layers(layers).build();
    Medium beside = unitWavelength(0.5, 0, -0.25).wavelength(1 + 1e-11).layers(layers).build();
    double[] target = {0.7, 0.2, -0.1};
    assertFalse(Cutoff.of(at, 1e-6).orElseThrow().isSeenAt(1, new double[] {0}, FieldSet.E));
    Complex limit = new PairTerms(beside).sum(target, 2, CENTRE, 1, Part.TOTAL).values()[0][0];
    assertEquals(0, byComponents(at, target, CENTRE).minus(limit).abs() / limit.abs(), 1e-8);
  }

  /** The leading part of the images' sum is −i ln(1 + e^(ikd)) / d. */
  @Test
  void aDrivenModeGrowsAsTheLogarithmOfItsDetuning() {
    Complex near = new GreenFunction(cavity(1.5 + 1e-7)).matrix(CENTRE, CENTRE)[0][0];
    Complex nearer = new GreenFunction(cavity(1.5 + 1e-9)).matrix(CENTRE, CENTRE)[0][0];
    assertEquals(0, nearer.minus(near).minus(new Complex(0, Math.log(100) / 1.5)).abs(), 1e-5);
  }

  @Test
  void onlyHorizontalMomentsOffTheNodesDriveTheMode() {
    Cutoff cutoff = Cutoff.of(cavity(1), 1e-6).orElseThrow();
    double[] horizontal = {0, 0, 0, 1, 0, 0};
    double[] vertical = {0, 0, 0, 0, 1, 0};
    assertFalse(cutoff.isDrivenBy(1, new double[] {0}, horizontal, vertical));
    assertTrue(cutoff.isDrivenBy(1, new double[] {0}, NONE, horizontal));
    assertTrue(cutoff.isDrivenBy(1, new double[] {0.25}, horizontal, NONE));
    assertFalse(cutoff.isDrivenBy(1, new double[] {0.25}, vertical, horizontal));
    assertFalse(cutoff.isSeenAt(1, new double[] {-0.5, 0, 0.5}, FieldSet.E));
    assertTrue(cutoff.isSeenAt(1, new double[] {0}, FieldSet.H));
  }

  @Test
  void anInfiniteFieldIsRefusedWithItsMode() {
    for (double gap : List.of(1.5, 1.5 + 1e-13)) {
      GreenFunction green = new GreenFunction(cavity(gap));
      String message =
          assertThrows(InvalidInputException.class, () -> green.matrix(CENTRE, CENTRE))
              .getMessage();
      assertTrue(message.contains("TE3 and TM3"), message);
      assertEquals(gap == 1.5, message.contains("infinite"), message);
    }
  }
}
