package org.layeredfmm.internal.reaction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.layeredfmm.internal.reaction.ReactionTranslatorTest.operators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.layeredfmm.Matrices;
import org.layeredfmm.Stacks;
import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.expansion.Probe;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.pass.Offset;
import org.layeredfmm.internal.reaction.CaseTables.TableDemand;
import org.layeredfmm.internal.reaction.ReactionOperators.Case;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Medium;

class TableMakerTest {
  private static final double TOLERANCE = 1e-6;

  /** About what points near the corners of boxes three sides apart need at that tolerance. */
  private static final int ORDER = 14;

  /** Enough for factors to pay. */
  private static final int USES = 300;

  @Test
  void aSmallBoxNeedsThinFactorsAndLittleOfTheWeakerParts() {
    ReactionComponent component = ReactionComponent.all(Stacks.named("three-layers")).get(1);
    List<List<TablePart>> parts =
        new CaseTables(
                operators(component, 0x1p-5, 0, TOLERANCE, List.of(FieldCoupling.E_FROM_Q)),
                new Case(0, 9, 0, 0),
                new TableDemand(ORDER, TOLERANCE, USES, ORDER),
                new TableRoom())
            .parts();
    TablePart strong = parts.get(SpectralBasis.TM).get(0);
    assertFalse(strong.imaginary());
    assertTrue(strong.factors().get(0).rank() < SpectralBasis.size(ORDER) / 4);
    assertTrue(parts.get(SpectralBasis.TM).get(1).order() < strong.order() / 2);
    assertTrue(parts.get(SpectralBasis.TE).get(0).order() < strong.order() - 3);
  }

  @Property(tries = 40, seed = "1")
  void whatATableLeavesOutStaysWithinTheTolerance(@ForAll long seed) {
    Random random = new Random(seed);
    Medium medium = Stacks.random(random);
    List<ReactionComponent> all = ReactionComponent.all(medium);
    ReactionComponent component = all.get(random.nextInt(all.size()));
    double side = Math.scalb(1.0, -2 - random.nextInt(8));
    double height = random.nextInt(3) / 2.0;
    Offset offset = new Offset(0, 2 + random.nextInt(2), random.nextInt(3), 1, 0);
    Probe source = probe(medium, component.source().layer(), side, height, random);
    Probe target = probe(medium, component.target().layer(), side, height, random);
    List<FieldCoupling> every = List.of(FieldCoupling.values());
    List<FieldCoupling> asked =
        random.nextBoolean() ? every : List.of(every.get(random.nextInt(4)));
    Complex[][] whole =
        matrix(source, target, offset, 1, operators(component, side, height, 1e-13, every));
    Complex[][] thin =
        matrix(source, target, offset, USES, operators(component, side, height, TOLERANCE, asked));
    for (FieldCoupling coupling : asked) {
      double size = 0;
      double error = 0;
      for (int entry = 0; entry < 9; entry++) {
        int row = entry / 3 + (coupling.magneticField() ? 3 : 0);
        int column = entry % 3 + (coupling.magneticSource() ? 3 : 0);
        size += whole[row][column].abs();
        error += whole[row][column].minus(thin[row][column]).abs();
      }
      assertEquals(0, error, TOLERANCE * size, component + ", " + coupling);
    }
  }

  /**
   * Every box of a lattice sends to, and hears from, all eight directions of one table. The lattice
   * is one stretch of targets, or many.
   */
  @ParameterizedTest
  @ValueSource(ints = {100, 7, 1})
  void thinFactorsServeOppositeDirectionsAsTheWholeTableDoes(int stretchLength) {
    Medium medium = Stacks.named("circuit-board");
    ReactionComponent component = ReactionComponent.all(medium).get(1);
    double side = 0x1p-10;
    ReactionOperators operators =
        operators(component, side, 1, 1e-9, List.of(FieldCoupling.values()));
    Random random = new Random(1);
    int width = 10;
    Probe source = probe(medium, component.source().layer(), side, 1, random);
    Probe target = probe(medium, component.target().layer(), side, 1, random);
    double[] weights = random.doubles((long) width * width, -1, 1).toArray();
    List<Offset> offsets = new ArrayList<>();
    for (int dx = -3; dx <= 3; dx++) {
      for (int dy = -3; dy <= 3; dy++) {
        if (dx * dx + dy * dy == 10) {
          offsets.add(new Offset(0, dx, dy, 1, 0));
        }
      }
    }
    int watched = 4 * width + 5;
    List<Complex[][]> matrices = new ArrayList<>();
    for (boolean everyTarget : new boolean[] {false, true}) {
      matrices.add(
          source.matrixTo(
              target,
              ORDER,
              multipole -> {
                ReactionTranslator translator = new ReactionTranslator(operators);
                double[][] multipoles = new double[weights.length][];
                Arrays.setAll(
                    multipoles,
                    box -> Arrays.stream(multipole).map(value -> weights[box] * value).toArray());
                double[][] locals = new double[weights.length][multipole.length];
                for (int box = 0; box < weights.length; box++) {
                  translator.enter(box / stretchLength);
                  for (Offset offset :
                      everyTarget || box == watched ? offsets : List.<Offset>of()) {
                    int from =
                        (box - offset.dx() * width - offset.dy() + weights.length) % weights.length;
                    translator.add(offset, ORDER, 1e-9, multipoles[from], locals[box]);
                  }
                }
                translator.finish();
                return locals[watched];
              }));
    }
    assertTrue(
        TableMaker.factoredOrder(8 * weights.length) >= ORDER
            && TableMaker.factoredOrder(8) < TableMaker.LEAST_FACTORED);
    Matrices.assertClose(matrices.get(0), matrices.get(1), 1e-8, component.name());
  }

  private static Probe probe(Medium medium, int layer, double side, double height, Random random) {
    double[] offset = random.doubles(3, -0.5, 0.5).toArray();
    offset[2] = height * random.nextDouble() - 0.5;
    return Probe.in(medium, layer, side, new double[3], offset);
  }

  private static Complex[][] matrix(
      Probe source, Probe target, Offset offset, int uses, ReactionOperators operators) {
    ReactionTranslator translator = new ReactionTranslator(operators);
    double[] nothing = Harmonics.expansion(ORDER);
    return source.matrixTo(
        target,
        ORDER,
        multipole -> {
          double[] local = Harmonics.expansion(ORDER);
          for (int use = 0; use < uses; use++) {
            translator.add(
                offset,
                ORDER,
                operators.targets().tolerance(),
                use == 0 ? multipole : nothing,
                local);
          }
          translator.finish();
          return local;
        });
  }
}
