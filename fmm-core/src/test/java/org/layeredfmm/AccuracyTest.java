package org.layeredfmm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.Fields;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Part;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Settings;

/** The choice of order, held at every target and on the inputs that are worst for it. */
class AccuracyTest {
  @ParameterizedTest
  @CsvSource({"2, FREE", "2, REACTION", "3, FREE", "3, REACTION"})
  void theErrorFallsGeometricallyWithTheOrder(int layers, Part part) {
    double[] errors =
        PaperProblem.of(layers, 1000).errors(Settings.defaults().withPart(part), 3, 7, 11, 15);
    for (int i = 1; i < errors.length; i++) {
      double fall = errors[i - 1] / errors[i];
      assertTrue(fall > 8 && fall < 1000, "errors at p = 3, 7, 11, 15: " + Arrays.toString(errors));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e-6})
  void aSourceOnABoxCornerOfALattice(double tolerance) {
    int side = 40;
    Scene lattice =
        Scene.of(
            Stacks.normalized().layers(Layer.of(1)).build(),
            side * side * side,
            i ->
                new double[] {
                  latticeStep(i % side), latticeStep(i / side % side), latticeStep(i / side / side)
                });
    assertOneSourceIsRightEverywhere(
        lattice, 10 * (1 + side + side * side), new double[] {1, 0, 1, 0, 1, 0}, tolerance);
  }

  /** Every fifth step is a multiple of 1/8. */
  private static double latticeStep(int i) {
    return i / 40.0;
  }

  @Test
  void aHorizontalDipoleJustAboveAGroundPlane() {
    Medium ground = Stacks.normalized(0).layers(Layer.of(1), Layer.pec()).build();
    Scene sheet = Scene.box(ground, 12_000, 1, 1e-3, 1e-3);
    assertOneSourceIsRightEverywhere(sheet, 0, new double[] {1, 0, 0, 0, 0, 0}, 1e-3);
  }

  /** Rows of the lattice run broadside of the source, along the edges of boxes. */
  @ParameterizedTest
  @CsvSource({
    "ground, 1, 1e-3, 128, 1e-3",
    "ground, 1, 1e-3, 128, 1e-6",
    "circuit-board, 0.0625, 0, 256, 1e-6"
  })
  void aHorizontalDipoleOfAnArrayAboveAGroundPlane(
      String name, double side, double height, int row, double tolerance) {
    Medium medium =
        name.equals("ground")
            ? Stacks.normalized(0).layers(Layer.of(1), Layer.pec()).build()
            : Stacks.named(name);
    Scene array =
        Scene.of(
            medium,
            row * row,
            i -> new double[] {side * (i % row) / row, side * Math.floorDiv(i, row) / row, height});
    assertOneSourceIsRightEverywhere(
        array,
        (row + 1) * row / 4,
        new double[] {1, 0, 0, 0, 0, 0},
        Scene.settings(tolerance).withFields(FieldSet.E));
  }

  /** E from q alone, or H from m alone, takes the shortcuts: a weak polarisation, split pairs. */
  @ParameterizedTest
  @CsvSource({
    "circuit-board, 0.012, -1.6e-3, 0, E",
    "circuit-board, 0.012, 0, 0, E",
    "permeable, 0.3, -0.05, 0.05, H",
    "quasi-static, 1e-4, -1e-5, 1e-5, E"
  })
  void oneKindOfDipoleAndOfField(
      String name, double side, double bottom, double top, FieldSet field) {
    Scene scene = Scene.box(Stacks.named(name), 16_000, side, bottom, top);
    Function<double[], Moments> kind = field == FieldSet.E ? Moments::electric : Moments::magnetic;
    Settings settings = Scene.settings(1e-5).withFields(field);
    Points live = Scene.of(scene.medium, 6, scene.points::get).positions();
    Fields exact =
        LayeredFmm.directSum(
            scene.medium,
            live,
            kind.apply(Arrays.copyOf(scene.q, 36)),
            scene.positions(),
            settings);
    Fields fmm = LayeredFmm.solve(scene.medium, scene.positions(), kind.apply(scene.q), settings);
    Scene.assertPromise(exact, fmm, 1e-5);
  }

  /**
   * With real moments the real part of E is the radiation resistance, (kr)³ of a near pair's field.
   */
  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e-9})
  void splitPairsKeepTheRadiatedPart(double tolerance) {
    Scene scene =
        Scene.box(Stacks.normalized().omega(0.7).layers(Layer.of(1)).build(), 20_000, 1, 0, 1);
    double[] q = new double[scene.q.length];
    Arrays.setAll(q, i -> i % 2 == 0 ? 1 + i % 6 : 0);
    Settings settings = Settings.defaults().withTolerance(tolerance);
    Points some = Scene.of(scene.medium, 100, scene.points::get).positions();
    double[] exact =
        LayeredFmm.directSum(scene.medium, scene.positions(), Moments.electric(q), some, settings)
            .electric();
    double[] fmm =
        LayeredFmm.solve(scene.medium, scene.positions(), Moments.electric(q), settings).electric();
    Scene.assertPromise(exact, fmm, point -> 0, tolerance);
    for (int i = 0; i < exact.length; i += 2) {
      assertEquals(exact[i], fmm[i], tolerance * Math.abs(exact[i]));
    }
  }

  /** The direct and the reflected field of the tangential moments cancel to five digits. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-5, 0.1})
  void dipolesJustOverAGroundPlaneNeedNoWarning(double height) {
    Medium ground = Stacks.normalized(0).layers(Layer.of(1), Layer.pec()).build();
    assertEquals(
        List.of(),
        Scene.box(ground, 20, 1, height, height).assertAccurate(1e-9).statistics().warnings());
  }

  @Test
  void targetsManySkinDepthsToTheSideAreAnnounced() {
    Medium seaFloor = Stacks.normalized(0).layers(Stacks.conductor(4), Stacks.conductor(2)).build();
    Points source = Points.of(new double[] {0}, new double[] {0}, new double[] {0.1});
    for (double offset : new double[] {10, 30}) {
      Points target = Points.of(new double[] {offset}, new double[] {0}, new double[] {0.1});
      Fields fields =
          LayeredFmm.solve(
              seaFloor,
              source,
              Moments.electric(new double[] {1, 0, 0, 0, 0, 0}),
              target,
              Settings.defaults());
      assertEquals(
          offset > 10,
          fields.statistics().warnings().stream()
              .anyMatch(warning -> warning.contains("skin depths")));
    }
  }

  @ParameterizedTest
  @CsvSource({"1e-6, 0", "63, 0", "20, 30"})
  void fromStaticToTenWavelengthsAndHeavyLoss(double omega, double conductivity) {
    Medium medium = Stacks.normalized().omega(omega).layers(Stacks.conductor(conductivity)).build();
    assertOneSourceIsRightEverywhere(
        Scene.box(medium, 40_000, 1, 0, 1), 0, new Random(1).doubles(6).toArray(), 1e-6);
  }

  private static void assertOneSourceIsRightEverywhere(
      Scene scene, int source, double[] moment, double tolerance) {
    assertOneSourceIsRightEverywhere(scene, source, moment, Scene.settings(tolerance));
  }

  private static void assertOneSourceIsRightEverywhere(
      Scene scene, int source, double[] moment, Settings settings) {
    double[] q = new double[scene.q.length];
    System.arraycopy(moment, 0, q, 6 * source, 6);
    double[] at = scene.points.get(source);
    Points alone = Points.of(new double[] {at[0]}, new double[] {at[1]}, new double[] {at[2]});
    Fields fmm = LayeredFmm.solve(scene.medium, scene.positions(), Moments.electric(q), settings);
    assertTrue(fmm.statistics().highestOrder() > 0, "expansions were used");
    Scene.assertPromise(
        LayeredFmm.directSum(
            scene.medium, alone, Moments.electric(moment), scene.positions(), settings),
        fmm,
        settings.tolerance());
  }
}
