package org.layeredfmm.internal.reaction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.layeredfmm.Stacks;
import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.expansion.Probe;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.green.ReactionComponent;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.pass.Offset;
import org.layeredfmm.internal.reaction.ReactionOperators.Case;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Medium;

class PolarisationsTest {
  private static final double TOLERANCE = 1e-6;

  /** About what points near the corners of boxes three sides apart need at that tolerance. */
  private static final int ORDER = 16;

  @Test
  void aSmallBoxNeedsLittleOfTheWeakerTable() {
    ReactionComponent component = ReactionComponent.all(Stacks.named("circuit-board")).get(1);
    ReactionOperators operators = operators(component, 0x1p-10, List.of(FieldCoupling.E_FROM_Q));
    ReactionOperators.Integrals integrals = operators.integrals(new Case(0, 9, 0, 0), ORDER);
    assertEquals(ORDER, operators.blockOrder(integrals, 0, ORDER));
    assertTrue(operators.blockOrder(integrals, 2, ORDER) < ORDER - 3);
  }

  @Property(tries = 60, seed = "1")
  void shorteningTheWeakerTableStaysWellWithinTheTolerance(
      @ForAll long seed, @ForAll boolean magnetic) {
    Random random = new Random(seed);
    Medium medium = Stacks.random(random);
    List<ReactionComponent> all = ReactionComponent.all(medium);
    ReactionComponent component = all.get(random.nextInt(all.size()));
    double side = Math.scalb(1.0, -2 - random.nextInt(8));
    Offset offset = new Offset(0, 3, random.nextInt(2), 1 + random.nextInt(2), 0);
    Probe source =
        Probe.in(medium, component.source().layer(), side, new double[3], 0.45, 0.3, -0.45);
    Probe target =
        Probe.in(medium, component.target().layer(), side, new double[3], -0.45, -0.3, -0.45);
    FieldCoupling sole = magnetic ? FieldCoupling.H_FROM_M : FieldCoupling.E_FROM_Q;
    Complex[][] whole =
        matrix(source, target, offset, operators(component, side, List.of(FieldCoupling.values())));
    Complex[][] shortened =
        matrix(source, target, offset, operators(component, side, List.of(sole)));
    int first = magnetic ? 3 : 0;
    for (int column = first; column < first + 3; column++) {
      double size = 0;
      double error = 0;
      for (int row = first; row < first + 3; row++) {
        size += whole[row][column].abs();
        error += whole[row][column].minus(shortened[row][column]).abs();
      }
      assertEquals(0, error, TOLERANCE / 4 * size, component + ", column " + column);
    }
  }

  private static Complex[][] matrix(
      Probe source, Probe target, Offset offset, ReactionOperators operators) {
    ReactionTranslator translator = new ReactionTranslator(operators);
    return source.matrixTo(
        target,
        ORDER,
        multipole -> {
          double[] local = Harmonics.expansion(ORDER);
          translator.add(offset, ORDER, 0, multipole, local);
          translator.finish();
          return local;
        });
  }

  private static ReactionOperators operators(
      ReactionComponent component, double side, List<FieldCoupling> couplings) {
    Medium medium = component.medium();
    return new ReactionOperators(
        component,
        new Sommerfeld(medium),
        ReactionTranslatorTest.basis(medium, component.target().layer(), side, TOLERANCE),
        ReactionTranslatorTest.basis(medium, component.source().layer(), side, TOLERANCE),
        couplings);
  }
}
