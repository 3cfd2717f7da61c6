package org.layeredfmm.internal.wide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layeredfmm.internal.accuracy.Neighbours;
import org.layeredfmm.internal.accuracy.Precision;
import org.layeredfmm.internal.cache.OperatorCache;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.green.PairField;
import org.layeredfmm.internal.green.RadialFunctions;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.layout.Census;
import org.layeredfmm.internal.math.Norms;
import org.layeredfmm.internal.pass.SourceTree;
import org.layeredfmm.internal.pass.WideKernel;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.internal.stack.Separation;
import org.layeredfmm.internal.stack.Side;
import org.layeredfmm.internal.stack.Surface;
import org.layeredfmm.internal.terms.FieldTerms;
import org.layeredfmm.internal.terms.Interaction;
import org.layeredfmm.internal.terms.MomentKinds;
import org.layeredfmm.internal.terms.Scene;
import org.layeredfmm.internal.terms.ViewKind;
import org.layeredfmm.internal.tree.BoxPairs;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.internal.tree.Octree;
import org.layeredfmm.internal.tree.WideCoupling;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Settings;
import org.layeredfmm.model.Units;

/** The wide pairs of each term alone, against closed forms and one quadrature for each pair. */
class WideTermTest {
  private static final int POINTS = 1200;
  private static final int SAMPLED = 12;

  private static Medium stack(double[] interfaces, Layer... layers) {
    return Medium.builder()
        .units(Units.NORMALIZED)
        .wavelength(1)
        .interfaces(interfaces)
        .layers(layers)
        .build();
  }

  private static Layer lossy(double re, double im) {
    return Layer.of(new Complex(re, im));
  }

  private static Medium medium(String name) {
    Layer air = Layer.of(1);
    return switch (name) {
      case "vacuum" -> stack(new double[0], air);
      case "mist" -> stack(new double[0], lossy(2, 0.05));
      case "glass" -> stack(new double[] {0}, air, Layer.of(2.25));
      case "guide" -> stack(new double[] {0, -0.3}, air, Layer.of(4), Layer.of(2.1));
      case "silver" -> stack(new double[] {0, -0.06}, air, lossy(-18.3, 0.48), Layer.of(2.25));
      case "board" -> stack(new double[] {0, -0.1}, air, lossy(4.4, 0.088), Layer.pec());
      case "plates" -> stack(new double[] {0.7, 0}, Layer.pec(), Layer.of(2), Layer.pec());
      case "slide" -> stack(new double[] {0, -12}, air, Layer.of(2.25), air);
      case "twin guides" ->
          stack(new double[] {0, -0.2, -4, -4.2}, air, Layer.of(6), air, Layer.of(6), air);
      default -> throw new IllegalArgumentException(name);
    };
  }

  /** {@code term} counts the interactions, and {@code ways} lists the kinds of wave set in use. */
  @ParameterizedTest
  @CsvSource({
    "vacuum, 0, 1000, 0, 0.5, 1e-6, GRAZING",
    "mist, 0, 100, 0, 0.5, 1e-9, GRAZING",
    "vacuum, 0, 60, 0, 60, 1e-6, ABOVE BELOW BESIDE",
    "glass, 1, 1000, 0, 0.5, 1e-6, GRAZING",
    "glass, 1, 8, 0, 0.3, 1e-10, GRAZING",
    "glass, 3, 12, -0.3, 0.3, 1e-3, GRAZING",
    "glass, 3, 30, -15, 15, 1e-6, ABOVE BESIDE",
    "guide, 2, 200, -0.3, 0.1, 1e-6, GRAZING",
    "guide, 6, 40, -0.3, 0.1, 1e-8, GRAZING",
    "silver, 1, 100, 0, 0.2, 1e-6, GRAZING",
    "board, 6, 50, -0.1, 0.05, 1e-6, GRAZING",
    "plates, 2, 50, 0, 0.7, 1e-6, GRAZING",
    "slide, 1, 100, 0, 0.3, 1e-6, GRAZING",
    "twin guides, 1, 100, 0, 0.3, 1e-6, GRAZING"
  })
  void wavesCarryTheFieldWithinTheirEstimate(
      String name,
      int term,
      double width,
      double bottom,
      double top,
      double tolerance,
      String ways) {
    Sample sample = new Sample(medium(name), term, width, bottom, top, tolerance);
    assertTrue(sample.ways().containsAll(List.of(ways.split(" "))), sample.ways().toString());
    TargetCloud found = sample.sum();
    int compared = 0;
    for (int i = 0; i < found.size() && compared < SAMPLED; i += 7) {
      if (sample.isWide(i)) {
        compared++;
        double[][] exact = sample.exact(i);
        for (int kind = 0; kind < 2; kind++) {
          double[] miss =
              Arrays.copyOfRange(kind == 0 ? found.electric : found.magnetic, 6 * i, 6 * i + 6);
          double[] wanted = exact[kind];
          Arrays.setAll(miss, part -> miss[part] - wanted[part]);
          double error = Norms.ofVector(miss, 0);
          assertTrue(error <= 3 * tolerance * Norms.ofVector(wanted, 0), "error " + error);
          assertTrue(error <= found.errors[2 * i + kind], "estimate of " + error);
        }
      }
    }
    assertEquals(SAMPLED, compared);
  }

  /** Random points, of which one source has a moment. */
  private static final class Sample {
    private final Medium medium;
    private final Interaction term;
    private final WideKernel wide;
    private final Boxes boxes;
    private final SourceTree sources;
    private final TargetCloud targets;
    private final BoxPairs pairs;
    private final int live;

    Sample(Medium medium, int index, double width, double bottom, double top, double tolerance) {
      this.medium = medium;
      Random random = new Random(index);
      List<double[]> points = new ArrayList<>();
      Census census = new Census(medium);
      for (int i = 0; i < POINTS; i++) {
        // Denser towards one corner, so that there are carriers as well as single points.
        double spread = width * Math.pow(random.nextDouble(), 3);
        double z = bottom + (top - bottom) * random.nextDouble();
        double[] point = {spread * random.nextDouble(), spread * random.nextDouble(), z};
        points.add(point);
        census.add(medium.layerOf(z), point[0], point[1], z);
      }
      Settings settings = Settings.defaults().withTolerance(tolerance).withFields(FieldSet.BOTH);
      Scene scene = new Scene(medium, settings, census, census);
      Precision precision =
          Precision.first(medium, settings, Neighbours.UNKNOWN).translatingWithin(tolerance);
      FieldTerms terms =
          new FieldTerms(
              scene,
              MomentKinds.BOTH,
              precision,
              new Sommerfeld(medium),
              new OperatorCache(),
              layer -> 1);
      term = terms.interactions().get(index);
      wide = Objects.requireNonNull(terms.wideKernel(index));
      double[][] to = new double[3][];
      double[][] from = new double[3][];
      boxes = tree(scene, points, term.targetLayer(), term.targetView(), to);
      Boxes sourceBoxes = tree(scene, points, term.sourceLayer(), term.sourceView(), from);
      int count = from[0].length;
      live = count / 3;
      SourceCloud cloud =
          new SourceCloud(from[0], from[1], from[2], new double[6 * count], new double[6 * count]);
      for (int part = 6 * live; part < 6 * live + 6; part++) {
        cloud.electric[part] = random.nextGaussian();
        cloud.magnetic[part] = random.nextGaussian();
      }
      sources = SourceTree.whole(sourceBoxes, cloud);
      targets =
          new TargetCloud(
              to[0], to[1], to[2], new double[6 * to[0].length], new double[6 * to[0].length]);
      pairs = new BoxPairs();
      collect(0, 0);
    }

    /** Leaves the points in the tree's order and frame. */
    private Boxes tree(
        Scene scene, List<double[]> points, int layer, ViewKind view, double[][] axes) {
      List<double[]> own =
          points.stream().filter(point -> medium.layerOf(point[2]) == layer).toList();
      Arrays.setAll(axes, axis -> own.stream().mapToDouble(point -> point[axis]).toArray());
      Octree tree = scene.tree(layer, view, axes[0], axes[1], axes[2], 0);
      Arrays.setAll(
          axes, axis -> Arrays.stream(tree.order).mapToDouble(i -> own.get(i)[axis]).toArray());
      if (view != ViewKind.VOLUME) {
        Arrays.setAll(axes[2], i -> surface(layer, view).height(medium, axes[2][i]));
      }
      return tree.boxes;
    }

    private static Surface surface(int layer, ViewKind view) {
      return new Surface(layer, view == ViewKind.TOP ? Side.TOP : Side.BOTTOM);
    }

    /** Every wide pair with the live source, whatever it costs. */
    private void collect(int target, int source) {
      Boxes from = sources.boxes;
      if (from.start(source) > live || from.end(source) <= live) {
        return;
      }
      int set =
          wide.isWide(boxes.level(target))
              ? wide.waveSet(boxes, target, from, source)
              : WideCoupling.NO_SET;
      if (set != WideCoupling.NO_SET) {
        pairs.add(target, source, set);
        return;
      }
      for (int t = boxes.firstChild(target); t < boxes.childrenEnd(target); t++) {
        for (int s = from.firstChild(source); s < from.childrenEnd(source); s++) {
          collect(t, s);
        }
      }
    }

    List<String> ways() {
      return IntStream.range(0, pairs.size())
          .mapToObj(pair -> Placement.of(pairs.order(pair)).way().name())
          .distinct()
          .toList();
    }

    boolean isWide(int position) {
      return IntStream.range(0, pairs.size())
          .map(pairs::target)
          .anyMatch(box -> boxes.start(box) <= position && position < boxes.end(box));
    }

    TargetCloud sum() {
      wide.sum(List.of(new WideKernel.Pairs(pairs, sources)), boxes, targets, fraction -> {});
      return targets;
    }

    /** E and H. */
    double[][] exact(int position) {
      double[] target = Ends.position(targets, position);
      double[] source = Ends.position(sources.cloud, live);
      return term.isFreeSpace() ? free(target, source) : reaction(target, source);
    }

    private double[][] free(double[] target, double[] source) {
      Complex[][] matrix = PairField.free(medium, term.targetLayer(), target, source);
      double[][] fields = new double[2][6];
      for (int entry = 0; entry < 36; entry++) {
        int row = entry / 6;
        double[] moments = entry % 6 < 3 ? sources.cloud.electric : sources.cloud.magnetic;
        int at = 6 * live + 2 * (entry % 3);
        Complex value = matrix[row][entry % 6].times(new Complex(moments[at], moments[at + 1]));
        fields[row / 3][2 * (row % 3)] += value.re();
        fields[row / 3][2 * (row % 3) + 1] += value.im();
      }
      return fields;
    }

    private double[][] reaction(double[] target, double[] source) {
      ReactionComponent component =
          ReactionComponent.all(medium).stream()
              .filter(each -> each.name().equals(term.name()))
              .findFirst()
              .orElseThrow();
      double rho = Math.hypot(target[0] - source[0], target[1] - source[1]);
      double[] values =
          new Sommerfeld(medium)
              .values(
                  component,
                  RadialFunctions.all(),
                  new Separation(rho, target[2], source[2]),
                  1e-13);
      double[][] fields = new double[2][6];
      int at = 0;
      for (FieldCoupling coupling : FieldCoupling.values()) {
        coupling.addField(
            values,
            at,
            1,
            (target[0] - source[0]) / rho,
            (target[1] - source[1]) / rho,
            coupling.magneticSource() ? sources.cloud.magnetic : sources.cloud.electric,
            6 * live,
            fields[coupling.magneticField() ? 1 : 0],
            0);
        at += 2 * coupling.functionCount();
      }
      return fields;
    }
  }
}
