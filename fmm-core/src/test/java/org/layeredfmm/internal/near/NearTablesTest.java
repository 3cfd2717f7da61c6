package org.layeredfmm.internal.near;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.layeredfmm.internal.cache.BoundedCache.RECURRING;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layeredfmm.Stacks;
import org.layeredfmm.internal.cache.Store;
import org.layeredfmm.internal.cache.StoreSlot;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.green.Gauge;
import org.layeredfmm.internal.green.PairField;
import org.layeredfmm.internal.green.RadialFunctions;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.internal.stack.Separation;
import org.layeredfmm.internal.stack.Surface;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;

class NearTablesTest {
  private static final int PAIRS = 4000;
  private static final int IDLE = 60;
  private static final int CHECKED = 40;

  /** Points above a surface, at heights that z can hold exactly. */
  private record Cloud(Surface surface, Medium medium, List<double[]> coordinates) {
    static Cloud random(Surface surface, Medium medium, double side, double height, Random random) {
      double most = Math.min(height, ReactionComponent.thickness(medium, surface.layer()));
      double[] x = random.doubles(PAIRS + IDLE).map(share -> share * side).toArray();
      double[] y = random.doubles(PAIRS + IDLE).map(share -> share * side).toArray();
      double[] heights = new double[PAIRS + IDLE];
      Cloud cloud = new Cloud(surface, medium, List.of(x, y, heights));
      for (int i = 0; i < heights.length; i++) {
        heights[i] = most * random.nextDouble();
        heights[i] = surface.height(medium, cloud.point(i)[2]);
      }
      return cloud;
    }

    double[] axis(int axis) {
      return coordinates.get(axis);
    }

    double[] point(int i) {
      double plane = medium.interfaceZ(surface.interfaceIndex());
      return new double[] {axis(0)[i], axis(1)[i], plane + surface.electricSign(2) * axis(2)[i]};
    }

    double sign(int row) {
      return row < 3 ? surface.electricSign(row) : surface.magneticSign(row - 3);
    }
  }

  /** Source i acts on target i alone, so that every pair's own error is seen. */
  private static double[][] sum(
      NearTables tables,
      ReactionComponent component,
      Cloud to,
      Cloud from,
      double[][] moments,
      int n) {
    double[][] fields = new double[2][6 * PAIRS];
    NearPairs sum =
        tables.open(
            component,
            to.axis(0),
            to.axis(1),
            to.axis(2),
            from.axis(0),
            from.axis(1),
            from.axis(2),
            List.of(new PairVectors(moments[0], moments[1], fields[0], fields[1])),
            false,
            StoreSlot.NONE);
    // Sources without a moment come first, as many as it takes for the patches to be divided.
    for (int i = n - 1; i >= 0; i--) {
      sum.add(i, i + 1, IntStream.range(PAIRS, PAIRS + IDLE).toArray(), n == PAIRS ? IDLE : 0);
      sum.add(i, i + 1, new int[] {i}, 1);
    }
    sum.finish();
    return fields;
  }

  @ParameterizedTest
  @CsvSource({
    // medium, component, side, target height, source height, tolerance
    "three-layers, 0 up from 0 down, 1, 0.3, 0.3, 1e-3",
    "three-layers, 0 up from 1 up, 1, 0.3, 0.3, 1e-11",
    "three-layers, 0 up from 1 up, 1e-40, 1e-40, 1e-40, 1e-6",
    "permeable, 0 up from 1 down, 2, 0.5, 0.4, 1e-8",
    "permeable, 0 up from 1 down, 2, 0.5, 0.4, 2e-7",
    "circuit-board, 1 up from 1 up, 0.01, 1, 1, 2e-7",
    "permeable, 2 down from 1 up, 2, 0.5, 0.4, 1e-8",
    "parallel-plates, 1 down from 1 up, 5, 0.01, 0, 1e-6",
    "waveguide, 0 up from 0 down, 15, 0, 0, 1e-9",
    "waveguide, 1 down from 0 down, 0, 1, 2, 1e-6",
    "circuit-board, 0 up from 1 up, 0.05, 0, 1, 1e-9",
    "circuit-board, 1 down from 0 down, 0.05, 1, 0, 1e-6",
    "copper-board, 1 up from 1 down, 0.05, 1, 1, 1e-9",
    "copper-board, 2 down from 0 down, 0.01, 2e-5, 1e-3, 1e-6",
    "silver-film, 1 down from 0 down, 1e-6, 1, 2e-7, 1e-6",
    "marine-survey, 1 up from 3 down, 4000, 0, 100, 1e-9",
    "marine-survey, 0 up from 1 up, 2000, 100, 1000, 1e-6",
    "quasi-static, 0 up from 0 down, 1e-4, 5e-5, 5e-5, 1e-9"
  })
  void tablesMatchTheQuadratureOfEachPair(
      String name,
      String which,
      double side,
      double toHeight,
      double fromHeight,
      double tolerance) {
    Medium medium = Stacks.named(name);
    ReactionComponent component = component(medium, which);
    Random random = new Random(1);
    Cloud to = Cloud.random(component.target(), medium, side, toHeight, random);
    Cloud from = Cloud.random(component.source(), medium, side, fromHeight, random);
    assertMatchQuadratures(component, to, from, tolerance, random);
  }

  /** Such pairs lie on the edges of shells, patches and cells, and on both faces of a layer. */
  @ParameterizedTest
  @CsvSource({
    "0 up from 1 up, 1e-6",
    "0 up from 1 down, 1e-9",
    "1 up from 1 up, 1e-9",
    "1 down from 1 up, 1e-6"
  })
  void pointsOfALatticeFindTheirPatches(String which, double tolerance) {
    Medium medium =
        Stacks.normalized(0, -0.1875)
            .layers(Layer.of(1), Layer.of(4), Layer.of(2))
            .omega(9)
            .build();
    ReactionComponent component = component(medium, which);
    Random random = new Random(1);
    List<Cloud> clouds = new ArrayList<>();
    for (Surface surface : List.of(component.target(), component.source())) {
      Cloud cloud = Cloud.random(surface, medium, 0.5, 0.1875, random);
      for (int i = 0; i < PAIRS + IDLE; i++) {
        // Sources lie off the targets' lattice along x, so no pair is at distance zero.
        cloud.axis(0)[i] = Math.rint(32 * cloud.axis(0)[i]) / 32 + clouds.size() / 64.0;
        cloud.axis(1)[i] = 0;
        cloud.axis(2)[i] = Math.rint(64 * cloud.axis(2)[i]) / 64;
      }
      clouds.add(cloud);
    }
    assertMatchQuadratures(component, clouds.get(0), clouds.get(1), tolerance, random);
  }

  /** The substrate's wave turns by thousands of radians over a patch, and its terms cancel. */
  @Test
  void patchesOverADenseSubstrateRoundNoWorseThanTheirPairs() {
    Medium medium = Stacks.normalized(0).layers(Layer.of(1), Layer.of(4e6)).omega(1).build();
    ReactionComponent component = component(medium, "0 up from 0 down");
    Random random = new Random(1);
    Cloud to = Cloud.random(component.target(), medium, 0.02, 0, random);
    Arrays.setAll(to.axis(0), i -> to.axis(0)[i] + 0.7);
    Cloud from = Cloud.random(component.source(), medium, 0.02, 0.02, random);
    double[] vertical = new double[6 * PAIRS];
    Arrays.setAll(vertical, i -> i % 6 == 4 ? 1 : 0);
    Sommerfeld sommerfeld = new Sommerfeld(medium);
    RadialFunctions functions = new RadialFunctions(List.of(FieldCoupling.E_FROM_Q));
    NearTables tables = new NearTables(sommerfeld, 1e-11, functions.couplings(), any -> RECURRING);
    double[][] fields =
        sum(tables, component, to, from, new double[][] {moments(vertical), {}}, 1000);
    for (int i = 0; i < CHECKED; i++) {
      Complex exact = PairField.reaction(sommerfeld, component, to.point(i), from.point(i))[2][2];
      double rho = Math.hypot(to.axis(0)[i] - from.axis(0)[i], to.axis(1)[i] - from.axis(1)[i]);
      Gauge gauge = sommerfeld.gauge(component, functions, new Separation(rho, 0, from.axis(2)[i]));
      assertEquals(0, entry(fields, i, 2).minus(exact).abs(), gauge.errors()[1], "pair " + i);
    }
  }

  private static void assertMatchQuadratures(
      ReactionComponent component, Cloud to, Cloud from, double tolerance, Random random) {
    Sommerfeld sommerfeld = new Sommerfeld(component.medium());
    NearTables tables =
        new NearTables(sommerfeld, tolerance, List.of(FieldCoupling.values()), any -> RECURRING);
    Complex[][][] exact = new Complex[CHECKED][][];
    Arrays.setAll(
        exact, i -> PairField.reaction(sommerfeld, component, to.point(i), from.point(i)));
    for (int kind = 0; kind < 2; kind++) {
      double[][] moments = {
        moments(new double[0]), moments(random.doubles(6 * PAIRS, -1, 1).toArray())
      };
      Collections.rotate(Arrays.asList(moments), 1 - kind);
      // The first few pairs alone are integrated; among many they are interpolated.
      for (int pairs : new int[] {3, PAIRS}) {
        double[][] fields = sum(tables, component, to, from, moments, pairs);
        for (int i = 0; i < Math.min(pairs, CHECKED); i++) {
          for (int field = 0; field < 2; field++) {
            double error = 0;
            double size = 0;
            for (int row = 3 * field; row < 3 * field + 3; row++) {
              Complex expected = Complex.ZERO;
              for (int column = 3 * kind; column < 3 * kind + 3; column++) {
                Complex moment = entry(moments, i, column).times(from.sign(column));
                expected = expected.plus(exact[i][row][column].times(moment));
              }
              error += entry(fields, i, row).times(to.sign(row)).minus(expected).abs();
              size += expected.abs();
            }
            assertEquals(0, error / size, tolerance, "pair " + i + " of " + pairs);
          }
        }
      }
    }
  }

  private static double[] moments(double[] first) {
    return Arrays.copyOf(first, 6 * (PAIRS + IDLE));
  }

  private static Complex entry(double[][] vectors, int point, int row) {
    int at = 6 * point + 2 * (row % 3);
    return new Complex(vectors[row / 3][at], vectors[row / 3][at + 1]);
  }

  private static ReactionComponent component(Medium medium, String which) {
    return ReactionComponent.all(medium).stream()
        .filter(component -> component.name().endsWith(which))
        .findAny()
        .orElseThrow();
  }

  @Test
  void bitsDependNeitherOnEarlierSumsNorOnOtherThreads() {
    Medium medium = Stacks.named("waveguide");
    ReactionComponent component = component(medium, "0 up from 1 up");
    Random random = new Random(2);
    Cloud to = Cloud.random(component.target(), medium, 2, 0.3, random);
    Cloud from = Cloud.random(component.source(), medium, 2, 0.3, random);
    double[][] moments = {moments(random.doubles(6 * PAIRS).toArray()), {}};
    NearTables fresh =
        new NearTables(
            new Sommerfeld(medium), 1e-6, List.of(FieldCoupling.E_FROM_Q), any -> RECURRING);
    NearTables shared =
        new NearTables(
            new Sommerfeld(medium), 1e-6, List.of(FieldCoupling.E_FROM_Q), any -> RECURRING);
    double[] expected = sum(fresh, component, to, from, moments, 300)[0];
    List<double[]> results =
        IntStream.of(PAIRS, PAIRS, 300, 300)
            .parallel()
            .mapToObj(pairs -> sum(shared, component, to, from, moments, pairs)[0])
            .toList();
    assertArrayEquals(results.get(0), results.get(1));
    assertArrayEquals(expected, results.get(2));
    assertArrayEquals(expected, sum(shared, component, to, from, moments, 300)[0]);
  }

  @Test
  void singularPairsAreLeftOutAndReported() {
    Medium medium = Stacks.named("three-layers");
    double[] x = {0, 0, 1e-60};
    double[] y = new double[3];
    double[] heights = {0, 0.1, 0};
    double[] q = {0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0};
    double[] e = new double[18];
    NearPairs sum =
        new NearTables(
                new Sommerfeld(medium), 1e-6, List.of(FieldCoupling.E_FROM_Q), any -> RECURRING)
            .open(
                component(medium, "0 up from 0 down"),
                x,
                y,
                heights,
                x,
                y,
                heights,
                List.of(new PairVectors(q, null, e, null)),
                false,
                StoreSlot.NONE);
    sum.add(0, 3, new int[] {0, 1, 2}, 3);
    assertEquals(List.of(0, 2), sum.finish().stream().boxed().toList());
    assertEquals(0, Math.abs(e[5]) + Math.abs(e[17]));
    assertTrue(Math.abs(e[11]) > 1);
  }

  /** Two boxes, each with itself and with the other. One point lies on the interface. */
  @ParameterizedTest
  @CsvSource({"three-layers, 0 up from 0 down", "permeable, 1 down from 1 up"})
  void pairsThatActBothWaysGiveTheFieldsOfBothDirections(String stack, String name) {
    Medium medium = Stacks.named(stack);
    NearTables tables =
        new NearTables(
            new Sommerfeld(medium), 1e-9, List.of(FieldCoupling.values()), any -> RECURRING);
    int n = 90;
    int split = 40;
    Random random = new Random(1);
    double[] x = random.doubles(n, 0, 0.1).toArray();
    double[] y = random.doubles(n, 0, 0.1).toArray();
    double[] heights = random.doubles(n, 0.02, 0.1).toArray();
    heights[7] = 0;
    double[] q = random.doubles(6L * n).toArray();
    double[] m = random.doubles(6L * n).toArray();
    double[][][] fields = new double[2][2][6 * n];
    for (int run = 0; run < 2; run++) {
      boolean mutual = run == 1;
      PairVectors set = new PairVectors(q, m, fields[run][0], fields[run][1]);
      NearPairs sum =
          tables.open(
              component(medium, name),
              x,
              y,
              heights,
              x,
              y,
              heights,
              List.of(set),
              mutual,
              StoreSlot.NONE);
      int first = mutual ? split : 0;
      sum.add(0, split, IntStream.range(0, n).toArray(), n);
      sum.add(split, n, IntStream.range(first, n).toArray(), n - first);
      assertEquals(List.of(7), sum.finish().stream().boxed().toList());
    }
    for (int field = 0; field < 2; field++) {
      double size = Arrays.stream(fields[0][field]).map(Math::abs).average().orElseThrow();
      assertArrayEquals(fields[0][field], fields[1][field], 1e-8 * size);
    }
  }

  /** The second sum has its sources far away, so the first one's fields can only have been kept. */
  @ParameterizedTest
  @CsvSource({
    "0, 1e-4, false",
    "100000, 1e-4, false",
    "10000000, 1e-4, true",
    "10000000, 1e-9, true"
  })
  void aNearFieldIsKeptWholeOrNotAtAll(long budget, double tolerance, boolean kept) {
    record Key() {}
    Medium medium = Stacks.named("three-layers");
    ReactionComponent component = component(medium, "0 up from 0 down");
    NearTables tables =
        new NearTables(
            new Sommerfeld(medium), tolerance, List.of(FieldCoupling.E_FROM_Q), any -> RECURRING);
    Store store = new Store(budget);
    int n = 60;
    Random random = new Random(1);
    double[] x = random.doubles(n, 0, 0.1).toArray();
    double[] y = random.doubles(n, 0, 0.1).toArray();
    double[] heights = random.doubles(n, 0, 0.1).toArray();
    heights[7] = 0;
    double[] q = random.doubles(6L * n).toArray();
    double[][] fields = new double[2][6 * n];
    double[] none = {};
    for (int run = 0; run < 2; run++) {
      double[] sourceX = run == 0 ? x : Arrays.stream(x).map(each -> each + 1).toArray();
      NearPairs sum =
          tables.open(
              component,
              x,
              y,
              heights,
              sourceX,
              y,
              heights,
              List.of(new PairVectors(q, none, fields[run], none)),
              false,
              new StoreSlot(store, new Key(), () -> 1));
      sum.add(0, n, IntStream.range(0, n).toArray(), n);
      assertEquals(run == 0 || kept, sum.finish().get(7));
    }
    assertEquals(kept, Arrays.equals(fields[0], fields[1]));
    assertEquals(kept, store.bytes() > 0);
  }
}
