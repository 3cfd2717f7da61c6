package org.layeredfmm.internal.scatter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.layeredfmm.LayeredFmm;
import org.layeredfmm.Plan;
import org.layeredfmm.Stacks;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Fields;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Method;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Particles;
import org.layeredfmm.model.PlaneWave;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Progress;
import org.layeredfmm.model.Settings;

/** A cube of 5³ cells, with products that are as wrong as their tolerance allows. */
class IterationTest {
  private static final Medium VACUUM = Stacks.normalized().layers(Stacks.AIR).build();
  private static final double TOLERANCE = 1e-6;
  private static final double PITCH = 0.05;
  private static final PlaneWave OBLIQUE = new PlaneWave(40, 20, Complex.ONE, Complex.ZERO);

  @Test
  void littleMemoryCostsFewMoreProducts() {
    int plenty = new Cube(new Complex(-11.8, 1.2), 400).solve(OBLIQUE);
    Cube tight = new Cube(new Complex(-11.8, 1.2), 10);
    int iterations = tight.solve(OBLIQUE);
    assertTrue(plenty > 30 && iterations < 3 * plenty, plenty + " and " + iterations);
    assertTrue(tight.mostHeld <= 10 + 8, "held " + tight.mostHeld);
  }

  @Test
  void circularLightAlongAnAxisOfSymmetryConverges() {
    int iterations =
        new Cube(Complex.real(9), 10).solve(new PlaneWave(0, 0, Complex.ONE, Complex.I));
    assertTrue(iterations > 10);
  }

  @Test
  void weakCouplingNeedsOneProductForEachIterationAndNoMore() {
    Cube cube = new Cube(new Complex(1.5, 0.1), 400);
    assertEquals(cube.solve(OBLIQUE), cube.products);
  }

  @Test
  void resonanceGetsMoreExactProducts() {
    Cube cube = new Cube(new Complex(-3.3, 0.01), 400);
    cube.solve(OBLIQUE);
    assertTrue(cube.leastTolerance < TOLERANCE / 10);
  }

  private static final class Cube implements ParticleVectors<double[]> {
    private final Set<double[]> held = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Random random = new Random(1);
    private final ParticleBlock block;
    private final Plan exact;
    private final int capacity;
    int mostHeld;
    int products;
    double leastTolerance = 1;

    Cube(Complex epsilon, int capacity) {
      double[][] axes = new double[3][125];
      for (int i = 0; i < 125; i++) {
        int[] cell = {i % 5, i / 5 % 5, i / 25};
        for (int axis = 0; axis < 3; axis++) {
          axes[axis][i] = PITCH * (cell[axis] - 2);
        }
      }
      Points points = Points.of(axes[0], axes[1], axes[2]);
      double[] volumes = new double[125];
      double[] epsilons = new double[250];
      Arrays.fill(volumes, PITCH * PITCH * PITCH);
      Arrays.setAll(epsilons, i -> i % 2 == 0 ? epsilon.re() : epsilon.im());
      block = new ParticleBlock(VACUUM, Particles.ofSpheres(points, volumes, epsilons), i -> "");
      exact = LayeredFmm.plan(VACUUM, points, Settings.defaults().withMethod(Method.DIRECT));
      this.capacity = capacity;
    }

    /** Holds the true residual to the tolerance, and returns the number of iterations. */
    int solve(PlaneWave wave) {
      IncidentWave incident = new IncidentWave(VACUUM, wave);
      CoupledDipoles.Induced<double[]> induced =
          new CoupledDipoles<>(this, TOLERANCE, 2000, Progress.NONE).solve(incident);
      assertEquals(Set.of(induced.moments()), held);
      double[] background = new double[6 * 125];
      incident.addTo(block.points(), background, new double[0]);
      double[] field = exact.apply(Moments.electric(induced.moments())).electric();
      Arrays.setAll(field, i -> field[i] + background[i]);
      double[] residual = block.moments(field);
      Arrays.setAll(residual, i -> residual[i] - induced.moments()[i]);
      assertEquals(0, norm(residual) / norm(block.moments(background)), TOLERANCE);
      assertEquals(
          norm(residual) / norm(block.moments(background)),
          induced.summary().residual(),
          TOLERANCE / 2);
      return induced.summary().iterations();
    }

    @Override
    public double[] map(List<double[]> vectors, BlockStep step) {
      return hold(sum(vectors, step));
    }

    @Override
    public double[] sum(List<double[]> vectors, BlockStep step) {
      assertTrue(held.containsAll(vectors), "a vector was used after its release");
      return step.apply(block, vectors);
    }

    @Override
    public Product<double[]> fieldOf(double[] moments, double tolerance, Progress progress) {
      products++;
      leastTolerance = Math.min(leastTolerance, tolerance);
      Fields fields = exact.apply(Moments.electric(moments));
      double[] field = fields.electric();
      Arrays.setAll(field, i -> field[i] * (1 + tolerance * (random.nextBoolean() ? 1 : -1)));
      return new Product<>(hold(field), fields.statistics());
    }

    @Override
    public Product<double[]> fieldOf(Points sources, Moments moments, double tolerance) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void release(double[] vector) {
      assertTrue(held.remove(vector));
    }

    @Override
    public int capacity() {
      return capacity;
    }

    private double[] hold(double[] vector) {
      held.add(vector);
      mostHeld = Math.max(mostHeld, held.size());
      return vector;
    }

    private static double norm(double[] values) {
      return Math.sqrt(Arrays.stream(values).map(v -> v * v).sum());
    }
  }
}
