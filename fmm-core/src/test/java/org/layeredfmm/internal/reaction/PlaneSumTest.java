package org.layeredfmm.internal.reaction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.layeredfmm.internal.reaction.ReactionTranslatorTest.physical;
import static org.layeredfmm.internal.reaction.ReactionTranslatorTest.sign;

import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layeredfmm.Matrices;
import org.layeredfmm.Stacks;
import org.layeredfmm.internal.cache.Tape;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.green.PairField;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.near.NearTables;
import org.layeredfmm.internal.near.PatchSum;
import org.layeredfmm.internal.near.PlaneChart;
import org.layeredfmm.internal.near.PlaneSeries;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Medium;

/** Plane series against a quadrature for each pair, from the reach down to below the series. */
class PlaneSumTest {
  private static final int TARGETS = 12;

  @ParameterizedTest
  @CsvSource({
    // medium, component, reach, tolerance
    "circuit-board, 0 up from 1 up, 3e-3, 1e-6",
    "circuit-board, 1 down from 0 down, 3e-3, 1e-6",
    "circuit-board, 1 up from 1 down, 6e-3, 1e-3",
    "permeable, 2 down from 1 down, 0.05, 1e-6",
    "quasi-static, 0 up from 1 up, 1e-5, 1e-7"
  })
  void seriesMatchTheQuadrature(String name, String which, double reach, double tolerance) {
    ReactionComponent component =
        ReactionComponent.all(Stacks.named(name)).stream()
            .filter(each -> each.name().endsWith(which))
            .findAny()
            .orElseThrow();
    assertTrue(fitsAndMatches(new PlaneChart(component, reach), tolerance, new Random(1)));
  }

  @Property(tries = 25, seed = "1")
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
                new PlaneChart(touching.get(), Stacks.logUniform(random, 1e-3, 0.3)),
                Stacks.logUniform(random, 1e-8, 1e-3),
                random);
    Statistics.collect(fitted);
    Statistics.coverage(coverage -> coverage.check(true).count(count -> count >= 5));
  }

  private static boolean fitsAndMatches(PlaneChart chart, double tolerance, Random random) {
    ReactionComponent component = chart.component();
    Medium medium = component.medium();
    Sommerfeld sommerfeld = new Sommerfeld(medium);
    NearTables tables = new NearTables(sommerfeld, tolerance, true, true, true, true);
    Optional<PlaneSeries> series = tables.plane(chart);
    for (int i = 0; i < TARGETS && series.isPresent(); i++) {
      double size = chart.reach() / 1.5 * Math.pow(0.65, i);
      double[] target = {size * random.nextDouble(), size * random.nextDouble(), 0};
      double[] source = {size * random.nextDouble(), size * random.nextDouble(), 0};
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
    PatchSum closest =
        tables.open(
            series.chart().component(),
            to.x,
            to.y,
            to.z,
            from.x,
            from.y,
            from.z,
            from.electric,
            from.magnetic,
            to.electric,
            to.magnetic,
            Tape.blank());
    PlaneSum sum = new PlaneSum(series, to, from, closest);
    sum.add(0, 1, 0, 1);
    sum.finish();
    closest.finish();
    assertEquals(0, closest.singularTargets().cardinality());
    return to;
  }
}
