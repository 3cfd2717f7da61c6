package org.layeredfmm.internal.pass;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.math.Norms;
import org.layeredfmm.internal.tree.Bounds;
import org.layeredfmm.internal.tree.Grid;
import org.layeredfmm.internal.tree.Octree;

class BoxStrengthsTest {
  private static final int ACROSS = 100;
  private static final int COUNT = ACROSS * ACROSS;

  /** Four eddies have neither a sum nor a first moment, but each half of one is a plain current. */
  @Test
  void eddiesWithinOneLeafCountAsTheirPiecesDo() {
    double[] x = IntStream.range(0, COUNT).mapToDouble(i -> phase(i % ACROSS)).toArray();
    double[] y = IntStream.range(0, COUNT).mapToDouble(i -> phase(i / ACROSS)).toArray();
    double[] q = new double[6 * COUNT];
    Bounds bounds = new Bounds();
    for (int i = 0; i < COUNT; i++) {
      q[6 * i] = Math.sin(x[i]) * Math.cos(y[i]);
      q[6 * i + 2] = -Math.cos(x[i]) * Math.sin(y[i]);
      bounds.add(x[i], y[i], 0);
    }
    double[] z = new double[COUNT];
    Octree leaf = Octree.build(Grid.around(bounds), x, y, z, (level, row, count) -> true);
    double[] strengths =
        BoxStrengths.of(leaf.boxes, new SourceCloud(x, y, z, q, new double[0]), Slack.NONE);
    double sizes = IntStream.range(0, COUNT).mapToDouble(i -> Norms.ofVector(q, i)).sum();
    assertTrue(strengths[0] > sizes / 4 && strengths[0] <= sizes, strengths[0] + " of " + sizes);
    assertEquals(0, strengths[1]);
  }

  private static double phase(int step) {
    return 2 * Math.PI * (step + 0.5) / ACROSS;
  }
}
