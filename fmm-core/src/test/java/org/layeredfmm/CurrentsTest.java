package org.layeredfmm;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.layeredfmm.Stacks.AIR;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layeredfmm.internal.accuracy.Neighbours;
import org.layeredfmm.internal.accuracy.Precision;
import org.layeredfmm.internal.engine.LocalEngine;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.Fields;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Method;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Settings;
import org.layeredfmm.model.Statistics;
import org.layeredfmm.model.Verdict;

/** Currents whose dipoles' fields cancel: the promise, the estimate, the warning and the check. */
class CurrentsTest {
  private static final Loop COIL = new Loop(0, 0, 0.003, 0.025, 3000);
  private static final Moments CURRENT = Moments.electric(COIL.moments());
  private static final Points PLANE = square(1500, 0.15, 0.02);
  private static final Settings SETTINGS = Settings.defaults().withThreads(2);

  private static Points square(int count, double side, double z) {
    Random random = new Random(count);
    return Loop.points(
        Stream.generate(
                () ->
                    new double[] {
                      side * (random.nextDouble() - 0.5), side * (random.nextDouble() - 0.5), z
                    })
            .limit(count)
            .toList());
  }

  private static Medium air(double frequency) {
    return Medium.builder().frequency(frequency).layers(Stacks.AIR).build();
  }

  private static Medium overGround(double frequency) {
    return Medium.builder()
        .frequency(frequency)
        .interfaces(0)
        .layers(Stacks.AIR, Layer.pec())
        .build();
  }

  @ParameterizedTest
  @CsvSource({
    "FMM, false, 1e-3, 5",
    "FMM, false, 1e-6, 5",
    "FMM, true, 1e-6, 5",
    "FMM, true, 1e-6, 30",
    "DIRECT, true, 1e-6, 5"
  })
  void aCoilKeepsThePromiseAndItsEstimateHolds(
      Method method, boolean grounded, double tolerance, int partitions) {
    Medium medium = grounded ? overGround(3e7) : air(6.78e6);
    Fields fields =
        LayeredFmm.solve(
            medium,
            COIL.points(),
            CURRENT,
            PLANE,
            SETTINGS.withMethod(method).withTolerance(tolerance).withPartitions(partitions));
    double estimate = fields.statistics().estimatedError();
    assertTrue(estimate <= tolerance, "estimate " + estimate);
    assertEquals(List.of(), fields.statistics().warnings());
    Scene.assertPromise(
        COIL.electricField(medium, PLANE),
        fields.electric(),
        fields::layer,
        Math.min(tolerance, 10 * estimate));
  }

  /** Hundreds of pieces are about equally near each target, so a table errs alike for them all. */
  @Test
  void theEstimateHoldsBesideAFinelyCutWire() {
    Medium soil =
        Medium.builder()
            .frequency(2e4)
            .interfaces(0)
            .layers(Stacks.AIR, Stacks.conductor(0.01))
            .build();
    Loop wire = new Loop(0, 0, 0.5, 50, 30_000);
    Random random = new Random(1);
    Points beside =
        Loop.points(
            random
                .doubles(200, 0, 2 * Math.PI)
                .mapToObj(
                    angle -> {
                      double radius = wire.radius() + random.nextGaussian();
                      return new double[] {radius * Math.cos(angle), radius * Math.sin(angle), 2.5};
                    })
                .toList());
    Moments current = Moments.electric(wire.moments());
    Fields exact =
        LayeredFmm.directSum(soil, wire.points(), current, beside, SETTINGS.withTolerance(1e-7));
    for (double tolerance : new double[] {1e-2, 3e-3, 1e-3, 3e-4, 1e-4, 1e-5}) {
      Settings settings = SETTINGS.withTolerance(tolerance).withPartitions(1);
      Fields fields = LayeredFmm.solve(soil, wire.points(), current, beside, settings);
      double estimate = fields.statistics().estimatedError();
      assertTrue(estimate <= tolerance, "estimate " + estimate);
      Scene.assertPromise(exact, fields, estimate);
    }
  }

  @Test
  void eOfAMainsLoopIsBeyondDoublesAndSaysSoButHIsNot() {
    Fields both =
        LayeredFmm.solve(
            air(50), COIL.points(), CURRENT, PLANE, SETTINGS.withFields(FieldSet.BOTH));
    assertTrue(both.statistics().estimatedError() > 0.01);
    assertEquals(1, both.statistics().warnings().size());
    String warning = both.statistics().warnings().get(0);
    assertTrue(
        warning.matches("E may miss the tolerance 1e-6 .* cancel .* magnetic dipole.* H alone.*"),
        warning);

    Points axis = Loop.points(List.of(new double[] {0, 0, COIL.z() + 0.02}));
    Fields h =
        LayeredFmm.solve(air(50), COIL.points(), CURRENT, axis, SETTINGS.withFields(FieldSet.H));
    assertEquals(List.of(), h.statistics().warnings());
    double biotSavart = 0.025 * 0.025 / (2 * Math.pow(Math.hypot(0.025, 0.02), 3));
    assertEquals(biotSavart, h.magnetic()[4], 1e-6 * biotSavart);
  }

  /** The weak dipoles outshine the coil everywhere but beside it, where its pieces are strong. */
  @Test
  void aCoilInOneCornerCostsOnlyTheTargetsBesideIt() {
    Medium medium = air(6.78e6);
    Points others = square(2000, 10, 0.5);
    Points targets = concatenate(PLANE, square(6000, 10, 0.6));
    double[] weak = new Random(1).doubles(6L * others.size(), -3e-5, 3e-5).toArray();
    Points sources = concatenate(COIL.points(), others);
    Moments moments = Moments.electric(concatenate(COIL.moments(), weak));
    Fields fields = LayeredFmm.solve(medium, sources, moments, targets, SETTINGS);

    double[] exact = COIL.electricField(medium, targets);
    double[] rest =
        LayeredFmm.directSum(medium, others, Moments.electric(weak), targets, SETTINGS).electric();
    Arrays.setAll(exact, at -> exact[at] + rest[at]);
    Scene.assertPromise(exact, fields.electric(), fields::layer, 1e-6);

    double[] first =
        new LocalEngine(medium, sources, targets, SETTINGS)
            .once(moments, Precision.first(medium, SETTINGS, Neighbours.UNKNOWN))
            .electric();
    int[] again =
        IntStream.range(0, targets.size())
            .filter(t -> first[6 * t] != fields.electric()[6 * t])
            .toArray();
    long beside = Arrays.stream(again).filter(t -> t < PLANE.size()).count();
    assertTrue(beside > PLANE.size() / 2, beside + " targets beside the coil were computed again");
    assertTrue(again.length - beside < 600, again.length - beside + " of the 6,000 others were");
  }

  private static double[] concatenate(double[] first, double[] second) {
    return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
  }

  private static Points concatenate(Points... parts) {
    return Loop.points(
        Stream.of(parts)
            .flatMap(
                part ->
                    IntStream.range(0, part.size())
                        .mapToObj(i -> new double[] {part.x(i), part.y(i), part.z(i)}))
            .toList());
  }

  @Test
  void aPlanGivesTheBitsOfAFreshSolveWhateverItWasAppliedToBefore() {
    Medium medium = air(6.78e6);
    Settings settings = SETTINGS.withPartitions(4);
    Plan plan = LayeredFmm.plan(medium, COIL.points(), PLANE, settings);
    Fields unused =
        plan.apply(Moments.electric(new Random(1).doubles(6L * COIL.count()).toArray()));
    List<Double> fractions = Collections.synchronizedList(new ArrayList<>());
    Fields again = plan.apply(CURRENT, (stage, fraction) -> fractions.add(fraction));
    Fields fresh = LayeredFmm.solve(medium, COIL.points(), CURRENT, PLANE, settings.withThreads(1));
    assertArrayEquals(fresh.electric(), again.electric());
    assertEquals(fresh.statistics().estimatedError(), again.statistics().estimatedError());
    assertEquals(fractions.stream().sorted().toList(), fractions);
    assertEquals(1, fractions.get(fractions.size() - 1));
  }

  @Test
  void aFixedOrderHasAnEstimateButNoPromise() {
    Medium medium = air(1e9);
    Fields fields = LayeredFmm.solve(medium, COIL.points(), CURRENT, PLANE, SETTINGS.withOrder(8));
    double estimate = fields.statistics().estimatedError();
    assertTrue(estimate > 1e-6 && estimate < 0.5, "estimate " + estimate);
    assertEquals(List.of(), fields.statistics().warnings());
    Scene.assertPromise(
        COIL.electricField(medium, PLANE), fields.electric(), fields::layer, estimate);
  }

  /**
   * A sheet of one direction, with or without noise, and targets on lossy ground, where direct and
   * reflected field cancel. The weak parts of the reaction tables add up over all of its boxes.
   */
  @ParameterizedTest
  @CsvSource({"0, 0.004, 3.6e-5", "1.5, 0.012, 8.2e-5"})
  void whatTablesOmitOfAUniformCurrentDoesNotAddUp(double noise, double height, double tolerance) {
    Medium medium =
        Stacks.normalized(0).omega(1).layers(AIR, Layer.of(new Complex(73, 71))).build();
    int side = 140;
    Points sheet =
        Loop.points(
            IntStream.range(0, side * side)
                .mapToObj(
                    i ->
                        new double[] {
                          0.05 * ((i % side + 0.5) / side - 0.5),
                          0.05 * ((Math.floorDiv(i, side) + 0.5) / side - 0.5),
                          height
                        })
                .toList());
    Random random = new Random(1);
    double[] q = new double[6 * sheet.size()];
    Arrays.setAll(q, i -> (i % 6 == 0 ? 1 : 0) + noise * random.nextGaussian());
    Points targets = square(1400, 0.05, 1.5e-4);
    Settings settings = Settings.defaults().withThreads(1).withTolerance(tolerance);
    Fields found = LayeredFmm.solve(medium, sheet, Moments.electric(q), targets, settings);
    Fields exact = LayeredFmm.directSum(medium, sheet, Moments.electric(q), targets, settings);
    Scene.assertPromise(exact, found, Math.min(tolerance, found.statistics().estimatedError()));
  }

  /** The boxes are many skin depths wide, so that a low order leaves hardly a digit. */
  @ParameterizedTest
  @CsvSource({"4", "7"})
  void aFixedOrderInAMetalKnowsItsError(int order) {
    Medium medium = Stacks.named("silver-film");
    Points sheet = square(10_000, 6.4e-7, -1.2e-8);
    Points targets = square(100, 6.4e-7, -4e-9);
    Moments moments = Moments.magnetic(new Random(1).doubles(6L * sheet.size(), -1, 1).toArray());
    Fields found = LayeredFmm.solve(medium, sheet, moments, targets, SETTINGS.withOrder(order));
    Scene.assertPromise(
        LayeredFmm.directSum(medium, sheet, moments, targets, SETTINGS),
        found,
        10 * found.statistics().estimatedError());
  }

  @ParameterizedTest
  @CsvSource({"3e7, 0, PASSED", "3e7, 3e-6, FAILED", "50, 0, UNDECIDED"})
  void theCheckJudgesAResultByItsTrueError(
      double frequency, double error, Verdict.Outcome outcome) {
    Medium medium = overGround(frequency);
    Points targets = square(40, 0.15, 0.02);
    double[] e =
        Arrays.stream(COIL.electricField(medium, targets))
            .map(value -> value * (1 + error))
            .toArray();
    Statistics none = new Statistics("", 0, 0, new long[0], new long[0], 0, 0, Map.of(), List.of());
    Fields result = Fields.of(new int[targets.size()], e, new double[0], none);
    Verdict verdict =
        LayeredFmm.verify(medium, COIL.points(), CURRENT, targets, result, SETTINGS, 20);
    assertEquals(outcome, verdict.outcome(), verdict.toString());
    assertEquals(20, verdict.sampled());
  }

  @Test
  void aStriplineIsRightAndDoesNotWarn() {
    Medium medium =
        Medium.builder()
            .frequency(2.4e9)
            .interfaces(8e-4, -8e-4)
            .layers(Layer.pec(), Stacks.FR4, Layer.pec())
            .build();
    Statistics statistics = Scene.box(medium, 300, 0.03, 0, 0).assertAccurate(1e-6).statistics();
    assertEquals(List.of(), statistics.warnings());
  }
}
