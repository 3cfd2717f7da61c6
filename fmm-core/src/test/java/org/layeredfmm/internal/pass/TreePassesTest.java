package org.layeredfmm.internal.pass;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Collections;
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.layeredfmm.internal.cache.OperatorCache;
import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.expansion.PointOperators;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.Truncation;
import org.layeredfmm.internal.tree.Bounds;
import org.layeredfmm.internal.tree.Grid;
import org.layeredfmm.internal.tree.Octree;
import org.layeredfmm.model.Complex;

class TreePassesTest {
  private static final int COUNT = 20_000;
  private static final int ORDER = 36;
  private static final Complex K = Complex.real(0.1);
  private static final double[] CENTRE = {0.5, 0.5, 0.5};

  /**
   * A traversal trusts such a box to be small, and pairs it with ones that a full box could not
   * have. So its terms must be far below those of a dipole in its corner.
   */
  @Test
  void aClusterAtABoxsCentreKeepsItsSmallTermsOfHighDegree() {
    Bounds bounds = new Bounds();
    bounds.add(0, 0, 0);
    bounds.add(1, 1, 1);
    Grid grid = Grid.around(bounds);
    Random random = new Random(1);
    double[][] axes = new double[3][];
    Arrays.setAll(axes, axis -> random.doubles(COUNT, 0.45, 0.55).toArray());
    Octree tree = Octree.build(grid, axes[0], axes[1], axes[2], (level, row, count) -> level == 1);
    Arrays.setAll(
        axes, axis -> Arrays.stream(tree.order).mapToDouble(i -> axes[axis][i]).toArray());
    double[] moments = random.doubles(6 * COUNT, -1, 1).toArray();
    SourceCloud cluster = new SourceCloud(axes[0], axes[1], axes[2], moments, new double[0]);
    Truncation truncation = new Truncation(K, 1, 1e-4, false, OptionalInt.empty());
    Basis basis =
        new Basis(grid, K, Complex.ONE, Collections.nCopies(2, truncation), new OperatorCache());
    int[] wanted = new int[tree.boxes.size()];
    wanted[0] = ORDER;

    double[] found = TreePasses.upward(basis, tree.boxes, cluster, wanted)[0];
    double[] exact = formed(cluster);
    double[] corner =
        formed(
            new SourceCloud(
                new double[1],
                new double[1],
                new double[1],
                Arrays.copyOf(moments, 6),
                new double[0]));
    for (int n = 1; n <= ORDER; n++) {
      int first = Harmonics.length(n - 1);
      int end = Harmonics.length(n);
      double size = Arrays.stream(corner, first, end).map(Math::abs).max().orElseThrow();
      for (int at = first; at < end; at++) {
        assertEquals(exact[at], found[at], 1e-9 * size, "degree " + n);
      }
    }
  }

  private static double[] formed(SourceCloud sources) {
    double[] multipole = Harmonics.expansion(ORDER);
    new PointOperators(K, Complex.ONE).addSources(1, CENTRE, sources, 0, sources.size(), multipole);
    return multipole;
  }
}
