package org.layeredfmm;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Convention;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.Fields;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Method;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Settings;

/** What must not change the result: reuse, threads, partitions, convention and kernel. */
class PlanTest {
  private static final Scene SCENE =
      Scene.box(lossySlab(Convention.PHYSICS, 0.2), 4000, 1, -0.6, 0.3);
  private static final Settings SETTINGS = Scene.settings(1e-3);
  private static final Scene SMALL = Scene.box(SCENE.medium, 2000, 1, -0.05, 0.05);
  private static final Settings ELECTRIC = SETTINGS.withFields(FieldSet.E).withPartitions(3);

  private static Medium lossySlab(Convention convention, double loss) {
    return Stacks.normalized(0, -0.4)
        .convention(convention)
        .layers(Layer.of(1), Layer.of(new Complex(3, loss)), Layer.of(2))
        .build();
  }

  @Test
  void aPlanAppliedFromSeveralThreadsGivesTheBitsOfFreshSolves() {
    Settings settings = SETTINGS.withPartitions(5);
    Plan plan = LayeredFmm.plan(SCENE.medium, SCENE.positions(), settings);
    double[] random = new Random(1).doubles(SCENE.q.length).toArray();
    List<Moments> all =
        List.of(Moments.electric(random), Moments.magnetic(random), Moments.of(SCENE.q, SCENE.m));
    List<CompletableFuture<Fields>> applied =
        all.stream()
            .map(
                moments ->
                    CompletableFuture.supplyAsync(
                        () -> plan.apply(moments), task -> new Thread(task).start()))
            .toList();
    for (int i = 0; i < all.size(); i++) {
      Fields fresh =
          LayeredFmm.solve(SCENE.medium, SCENE.positions(), all.get(i), settings.withThreads(1));
      assertArrayEquals(fresh.electric(), applied.get(i).join().electric());
      assertArrayEquals(fresh.magnetic(), applied.get(i).join().magnetic());
    }
  }

  /** Nothing fits, some of it, or all. */
  @Test
  void whatAPlanKeepsChangesNoBit() {
    Moments later = Moments.electric(randomMoments(2));
    Fields fresh = LayeredFmm.solve(SMALL.medium, SMALL.positions(), later, ELECTRIC);
    for (long bytes : new long[] {0, 3_000_000, 1_000_000_000}) {
      Plan plan = LayeredFmm.plan(SMALL.medium, SMALL.positions(), ELECTRIC.withPlanMemory(bytes));
      Fields unused = plan.apply(Moments.electric(randomMoments(1)));
      Fields again = plan.apply(later);
      assertArrayEquals(fresh.electric(), again.electric());
      assertEquals(fresh.statistics().estimatedError(), again.statistics().estimatedError());
    }
  }

  /** There are more sets than go at once, and their first passes are of three kinds. */
  @Test
  void severalSetsAtOnceGiveTheFieldsOfEach() {
    List<Moments> sets = new ArrayList<>();
    for (int seed = 0; seed < 7; seed++) {
      sets.add(Moments.electric(randomMoments(seed)));
    }
    sets.add(2, Moments.magnetic(randomMoments(7)));
    sets.add(4, Moments.electric(SMALL.q));
    Plan plan = LayeredFmm.plan(SMALL.medium, SMALL.positions(), ELECTRIC.withPlanMemory(0));
    List<Double> progress = new ArrayList<>();
    List<Fields> together = plan.applyAll(sets, (stage, fraction) -> progress.add(fraction));
    assertEquals(sets.size(), together.size());
    for (int set : new int[] {0, 2, 4, 7, 8}) {
      Scene.assertPromise(plan.apply(sets.get(set)), together.get(set), 1e-8);
    }
    assertEquals(1, progress.get(progress.size() - 1), 1e-15);
    assertEquals(List.of(), plan.applyAll(List.of()));
  }

  private static double[] randomMoments(int seed) {
    return new Random(seed).doubles(SMALL.q.length, -1, 1).toArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 40})
  void everyPartitionCountKeepsThePromise(int partitions) {
    Scene live =
        Scene.of(SCENE.medium, 6, SCENE.points::get)
            .withMoments(Arrays.copyOf(SCENE.q, 36), Arrays.copyOf(SCENE.m, 36));
    Fields exact =
        LayeredFmm.directSum(
            SCENE.medium,
            live.positions(),
            Moments.of(live.q, live.m),
            SCENE.positions(),
            SETTINGS);
    Fields own = SCENE.solve(SETTINGS.withPartitions(partitions));
    assertEquals(partitions, own.statistics().partitions());
    Scene.assertPromise(exact, own, 1e-3);
    Fields separate =
        LayeredFmm.solve(
            SCENE.medium,
            SCENE.positions(),
            Moments.of(SCENE.q, SCENE.m),
            SCENE.positions(),
            SETTINGS.withPartitions(partitions));
    Scene.assertPromise(exact, separate, 1e-3);
  }

  @Test
  void theEngineeringConventionConjugatesEverything() {
    Fields engineering =
        SCENE
            .in(lossySlab(Convention.ENGINEERING, -0.2))
            .withMoments(conjugate(SCENE.q), conjugate(SCENE.m))
            .solve(SETTINGS);
    Fields physics = SCENE.solve(SETTINGS);
    assertArrayEquals(conjugate(physics.electric()), engineering.electric());
    assertArrayEquals(conjugate(physics.magnetic()), engineering.magnetic());
  }

  private static double[] conjugate(double[] vectors) {
    double[] conjugate = new double[vectors.length];
    Arrays.setAll(conjugate, i -> i % 2 == 0 ? vectors[i] : 0 - vectors[i]);
    return conjugate;
  }

  @ParameterizedTest
  @CsvSource({"-Dno.modules, scalar", "--add-modules=jdk.incubator.vector, vector"})
  void otherKernelsGiveTheSameFields(String flag, String kernel)
      throws IOException, InterruptedException {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                flag,
                "-XX:MaxVectorSize=32",
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    List<String> lines =
        new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    assertEquals(0, child.waitFor());
    Fields vector = SCENE.solve(SETTINGS);
    assertEquals("vector", vector.statistics().kernel());
    assertEquals(kernel, lines.get(0));
    double[] other = lines.stream().skip(1).mapToDouble(Double::parseDouble).toArray();
    Scene.assertPromise(vector.electric(), other, vector::layer, 1e-10);
  }

  static final class Child {
    private Child() {}

    public static void main(String[] arguments) {
      Fields fields = SCENE.solve(SETTINGS);
      System.out.println(fields.statistics().kernel());
      Arrays.stream(fields.electric()).forEach(System.out::println);
    }
  }

  @Test
  void problemsPastALimitAreRefused() {
    Scene wide = Scene.box(SCENE.medium, 4, 300, 0.1, 0.2);
    assertRefused(
        "is predicted to take",
        () -> Scene.box(SCENE.medium, 20_000, 1e6, 0.1, 0.2).solve(SETTINGS));
    assertEquals(4, wide.solve(SETTINGS).size());
    assertRefused(
        "the limit is 1.0E30",
        () -> wide.moved(point -> new double[] {1e31, 0, point[2]}).solve(SETTINGS));
    assertRefused(
        "expected 4",
        () ->
            LayeredFmm.plan(wide.medium, wide.positions(), SETTINGS.withMethod(Method.DIRECT))
                .apply(Moments.electric(new double[6])));
    Scene close = Scene.box(SCENE.medium, 2, 1e-9, 1, 1);
    double[] huge = new double[12];
    Arrays.fill(huge, 1e300);
    assertRefused(
        "beyond the range of a double", () -> close.withMoments(huge, huge).solve(SETTINGS));
  }

  private static void assertRefused(String words, Runnable solve) {
    String message = assertThrows(InvalidInputException.class, solve::run).getMessage();
    assertTrue(message.contains(words), message);
  }
}
