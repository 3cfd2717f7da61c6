package org.layeredfmm;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.math.Norms;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Fields;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Moments;

/**
 * Up to 64 layers, conductivities over twelve decades, frequencies from 1 mHz to light, points on
 * interfaces and closed currents: each run is right, or warns, or is refused by name.
 */
class HostileStacksTest {
  private static final int SEEDS = Integer.getInteger("hostile.seeds", 16);
  private static final int CHECKED_TARGETS = 10;

  /** The share of its terms' moduli that the sum of one quadrature for each pair may be off. */
  private static final double REFERENCE_ROUNDING = 1e-13;

  private enum Outcome {
    RIGHT,
    WARNED,
    REFUSED
  }

  @Test
  void eachRunIsRightOrSaysThatItIsNot() {
    List<Outcome> outcomes = IntStream.range(0, SEEDS).mapToObj(HostileStacksTest::run).toList();
    assertTrue(Collections.frequency(outcomes, Outcome.RIGHT) > SEEDS / 2, outcomes.toString());
  }

  private static Outcome run(int seed) {
    SplittableRandom seeds = new SplittableRandom(seed);
    Random random = new Random(seeds.nextLong());
    double frequency = Stacks.logUniform(random, 1e-3, 5e14);
    double side = Math.min(1e4, 3e8 / frequency) * Stacks.logUniform(random, 1e-3, 1);
    double tolerance = Stacks.logUniform(random, 1e-8, 1e-3);
    try {
      Medium medium = stack(random, frequency, side);
      double[] heights = {height(medium, side, random), height(medium, side, random)};
      Loop loop =
          new Loop(side / 2, side / 2, heights[0], side * Stacks.logUniform(random, 0.02, 0.4), 8);
      boolean closed = random.nextBoolean();
      double[] moments =
          closed ? loop.moments() : random.doubles(6L * loop.count(), -1, 1).toArray();
      boolean magnetic = random.nextInt(4) == 0;
      List<double[]> targets =
          Stream.generate(
                  () ->
                      new double[] {
                        side * random.nextDouble(),
                        side * random.nextDouble(),
                        heights[random.nextInt(2)]
                      })
              .limit(200)
              .toList();
      Fields fields =
          LayeredFmm.solve(
              medium,
              loop.points(),
              magnetic ? Moments.magnetic(moments) : Moments.electric(moments),
              Loop.points(targets),
              Scene.settings(tolerance));
      if (!fields.statistics().warnings().isEmpty()) {
        assertTrue(fields.statistics().warnings().get(0).contains("may miss the tolerance"));
        return Outcome.WARNED;
      }
      assertRight(medium, loop, moments, magnetic, targets, fields, tolerance, "seed " + seed);
      return Outcome.RIGHT;
    } catch (InvalidInputException refusal) {
      assertFalse(refusal.getMessage().contains("Segment"), refusal.getMessage());
      return Outcome.REFUSED;
    } catch (ArithmeticException failure) {
      throw new AssertionError("seed " + seed, failure);
    }
  }

  private static Medium stack(Random random, double frequency, double side) {
    Layer[] layers = new Layer[(int) Stacks.logUniform(random, 2, 65)];
    double[] interfaces = new double[layers.length - 1];
    for (int i = 1; i < interfaces.length; i++) {
      interfaces[i] = interfaces[i - 1] - side * Stacks.logUniform(random, 1e-3, 0.5);
    }
    Arrays.setAll(
        layers,
        l ->
            Layer.of(Stacks.logUniform(random, 1, 15))
                .withConductivity(
                    l == 0 || random.nextInt(3) == 0 ? 0 : Stacks.logUniform(random, 1e-5, 1e7)));
    if (random.nextInt(4) == 0) {
      layers[layers.length - 1] = Layer.pec();
    }
    return Medium.builder().frequency(frequency).interfaces(interfaces).layers(layers).build();
  }

  /** On one of the upper interfaces, or a little or well above it. */
  private static double height(Medium medium, double side, Random random) {
    double z = medium.interfaceZ(random.nextInt(Math.min(3, medium.layerCount() - 1)));
    return random.nextBoolean() ? z : z + side * Stacks.logUniform(random, 1e-9, 0.1);
  }

  private static void assertRight(
      Medium medium,
      Loop loop,
      double[] moments,
      boolean magnetic,
      List<double[]> targets,
      Fields fields,
      double tolerance,
      String name) {
    GreenFunction green = new GreenFunction(medium);
    for (int t = 0; t < CHECKED_TARGETS; t++) {
      double[] exact = new double[12];
      double[] moduli = new double[2];
      for (int s = 0; s < loop.count(); s++) {
        Complex[][] matrix = green.matrix(targets.get(t), loop.point(s));
        for (int entry = 0; entry < 18; entry++) {
          int row = entry / 3;
          int from = 6 * s + 2 * (entry % 3);
          Complex term =
              matrix[row][entry % 3 + (magnetic ? 3 : 0)].times(
                  new Complex(moments[from], moments[from + 1]));
          exact[2 * row] += term.re();
          exact[2 * row + 1] += term.im();
          moduli[row / 3] += term.abs();
        }
      }
      for (int kind = 0; kind < 2; kind++) {
        double[] found = kind == 0 ? fields.electric() : fields.magnetic();
        int layer = fields.layer(t);
        double[] sizes =
            IntStream.range(0, fields.size())
                .filter(i -> fields.layer(i) == layer)
                .mapToDouble(i -> Norms.ofVector(found, i))
                .sorted()
                .toArray();
        double miss = 0;
        for (int part = 0; part < 6; part++) {
          miss = Math.hypot(miss, found[6 * t + part] - exact[6 * kind + part]);
        }
        double scale = Math.max(Norms.ofVector(exact, kind), sizes[sizes.length / 4]);
        assertTrue(
            miss <= tolerance * scale + REFERENCE_ROUNDING * moduli[kind] + Sommerfeld.UNDERFLOW,
            "%s: %s at target %s is off by %s, at a tolerance of %s"
                .formatted(name, "EH".charAt(kind), t, miss / scale, tolerance));
      }
    }
  }
}
