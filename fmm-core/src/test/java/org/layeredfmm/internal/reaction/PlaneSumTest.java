package org.layeredfmm.internal.reaction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.layeredfmm.internal.cache.BoundedCache.RECURRING;
import static org.layeredfmm.internal.reaction.ReactionTranslatorTest.physical;
import static org.layeredfmm.internal.reaction.ReactionTranslatorTest.sign;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layeredfmm.Matrices;
import org.layeredfmm.Stacks;
import org.layeredfmm.internal.cache.StoreSlot;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.green.PairField;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.math.Norms;
import org.layeredfmm.internal.near.NearPairs;
import org.layeredfmm.internal.near.NearTables;
import org.layeredfmm.internal.near.PairVectors;
import org.layeredfmm.internal.near.PlaneChart;
import org.layeredfmm.internal.near.PlaneSeries;
import org.layeredfmm.internal.pass.Kernel;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.Medium;

/** Plane series against a quadrature for each pair, from the reach down to below the series. */
class PlaneSumTest {
  private static final int TARGETS = 12;

  @ParameterizedTest
  @CsvSource({
    // medium, component, reach, tolerance, target height, source height
    "circuit-board, 0 up from 1 up, 3e-3, 1e-6, 0, 0",
    "circuit-board, 1 down from 0 down, 3e-3, 1e-6, 0, 0",
    "circuit-board, 1 up from 1 down, 6e-3, 1e-3, 0, 0",
    "permeable, 2 down from 1 down, 0.05, 1e-6, 0, 0",
    "quasi-static, 0 up from 1 up, 1e-5, 1e-7, 0, 0",
    "circuit-board, 1 up from 0 down, 3e-3, 1e-9, 4e-4, 0",
    "circuit-board, 0 up from 0 down, 3e-3, 1e-6, 1e-4, 2e-4",
    "permeable, 2 down from 0 down, 1e-4, 1e-8, 0.1, 0.3",
    "quasi-static, 0 up from 0 down, 1e-5, 1e-7, 1e-6, 1e-6"
  })
  void seriesMatchTheQuadrature(
      String name, String which, double reach, double tolerance, double to, double from) {
    ReactionComponent component =
        ReactionComponent.all(Stacks.named(name)).stream()
            .filter(each -> each.name().endsWith(which))
            .findAny()
            .orElseThrow();
    assertTrue(
        fitsAndMatches(new PlaneChart(component, to, from, reach), tolerance, new Random(1)));
  }

  @Property(tries = 40, seed = "1")
  void aSeriesIsRightOrRefused(@ForAll long seed) {
    Random random = new Random(seed);
    Optional<ReactionComponent> touching =
        ReactionComponent.all(Stacks.random(random)).stream()
            .filter(each -> each.gap() == 0)
            .skip(random.nextInt(3))
            .findFirst();
    boolean fitted =
        touching.isPresent()
            && fitsAndMatches(
                new PlaneChart(
                    touching.get(),
                    random.nextInt(2) * Stacks.logUniform(random, 1e-6, 1e-3),
                    0,
                    Stacks.logUniform(random, 1e-3, 0.3)),
                Stacks.logUniform(random, 1e-8, 1e-3),
                random);
    Statistics.collect(fitted);
    Statistics.coverage(coverage -> coverage.check(true).count(count -> count >= 5));
  }

  /**
   * Pairs that act both ways, in either precision, against each way by itself in double precision.
   */
  @ParameterizedTest
  @CsvSource({
    "0, 1e-40, false",
    "0, 1e-40, true",
    "1e-4, 1e40, false",
    "0, 1e40, true",
    "2e-3, 1, true"
  })
  void mutualPairsMatchAndRoundingStaysWithinItsEstimate(
      double height, double moment, boolean rounded) {
    Medium medium = Stacks.named("circuit-board");
    ReactionComponent component = ReactionComponent.all(medium).get(0);
    NearTables tables =
        new NearTables(
            new Sommerfeld(medium), 1e-6, List.of(FieldCoupling.values()), any -> RECURRING);
    PlaneSeries series =
        tables.plane(new PlaneChart(component, height, height, 3e-3)).orElseThrow();
    Random random = new Random(1);
    int half = 200;
    double[] x =
        IntStream.range(0, 2 * half)
            .mapToDouble(i -> 7 + 1e-3 * (random.nextDouble() + (i < half ? 0 : 1)))
            .toArray();
    double[] y = random.doubles(x.length, 0, 1e-3).toArray();
    double[] z = Arrays.stream(x).map(each -> height).toArray();
    SourceCloud from =
        new SourceCloud(
            x,
            y,
            z,
            random.doubles(6L * x.length, -moment, moment).toArray(),
            random.doubles(6L * x.length, -300 * moment, 300 * moment).toArray());
    TargetCloud[] fields = {
      TargetCloud.at(x, y, z, FieldSet.BOTH), TargetCloud.at(x, y, z, FieldSet.BOTH)
    };
    for (int mutual = 0; mutual < 2; mutual++) {
      TargetCloud to = fields[mutual];
      NearPairs closest =
          tables.open(
              component,
              x,
              y,
              z,
              x,
              y,
              z,
              List.of(new PairVectors(from.electric, from.magnetic, to.electric, to.magnetic)),
              false,
              StoreSlot.NONE);
      PlaneSum exact = new PlaneSum(series, to, from, mutual == 1, closest);
      Kernel.NearSum sum =
          mutual == 1 && rounded ? new FloatPlaneSum(series, to, from, true, exact) : exact;
      sum.add(0, half, half, 2 * half);
      if (mutual == 0) {
        sum.add(half, 2 * half, 0, half);
      }
      sum.finish();
      closest.finish();
    }
    for (int kind = 0; kind < 2; kind++) {
      double[] expected = kind == 0 ? fields[0].electric : fields[0].magnetic;
      double[] miss = (kind == 0 ? fields[1].electric : fields[1].magnetic).clone();
      Arrays.setAll(miss, at -> miss[at] - expected[at]);
      int beyond = 0;
      for (int i = 0; i < x.length; i++) {
        double estimate = fields[1].errors[2 * i + kind] + 1e-13 * Norms.ofVector(expected, i);
        assertTrue(
            Norms.ofVector(miss, i) <= 3 * estimate,
            Norms.ofVector(miss, i) / estimate + " times the estimate");
        assertTrue(estimate <= 1e-5 * Norms.ofVector(expected, i));
        beyond += Norms.ofVector(miss, i) > estimate ? 1 : 0;
      }
      assertTrue(10 * beyond <= x.length, beyond + " targets exceed their estimate");
    }
  }

  private static boolean fitsAndMatches(PlaneChart chart, double tolerance, Random random) {
    ReactionComponent component = chart.component();
    Medium medium = component.medium();
    Sommerfeld sommerfeld = new Sommerfeld(medium);
    NearTables tables =
        new NearTables(sommerfeld, tolerance, List.of(FieldCoupling.values()), any -> RECURRING);
    Optional<PlaneSeries> series = tables.plane(chart);
    for (int i = 0; i < TARGETS && series.isPresent(); i++) {
      double size = chart.reach() / 1.5 * Math.pow(0.65, i);
      double[] target = {
        size * random.nextDouble(), size * random.nextDouble(), chart.targetHeight()
      };
      double[] source = {
        size * random.nextDouble(), size * random.nextDouble(), chart.sourceHeight()
      };
      Complex[][] exact =
          PairField.reaction(
              sommerfeld,
              component,
              physical(medium, component.target(), target),
              physical(medium, component.source(), source));
      TargetCloud[] fields = new TargetCloud[6];
      for (int column = 0; column < 6; column++) {
        fields[column] = fieldOf(column, source, target, series.get(), tables);
      }
      Matrices.assertClose(
          exact,
          Matrices.of(
              (row, column) -> {
                double[] field = row < 3 ? fields[column].electric : fields[column].magnetic;
                return new Complex(field[2 * (row % 3)], field[2 * (row % 3) + 1])
                    .times(sign(component.target(), row) * sign(component.source(), column));
              }),
          2 * tolerance,
          component + " at " + size);
    }
    return series.isPresent();
  }

  private static TargetCloud fieldOf(
      int column, double[] source, double[] target, PlaneSeries series, NearTables tables) {
    SourceCloud from =
        new SourceCloud(
            new double[] {source[0]},
            new double[] {source[1]},
            new double[] {source[2]},
            new double[6],
            new double[6]);
    TargetCloud to =
        new TargetCloud(
            new double[] {target[0]},
            new double[] {target[1]},
            new double[] {target[2]},
            new double[6],
            new double[6]);
    (column < 3 ? from.electric : from.magnetic)[2 * (column % 3)] = 1;
    NearPairs closest =
        tables.open(
            series.chart().component(),
            to.x,
            to.y,
            to.z,
            from.x,
            from.y,
            from.z,
            List.of(new PairVectors(from.electric, from.magnetic, to.electric, to.magnetic)),
            false,
            StoreSlot.NONE);
    PlaneSum sum = new PlaneSum(series, to, from, false, closest);
    sum.add(0, 1, 0, 1);
    sum.finish();
    assertEquals(0, closest.finish().cardinality());
    return to;
  }
}
