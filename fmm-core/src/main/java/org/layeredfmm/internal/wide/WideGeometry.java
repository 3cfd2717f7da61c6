package org.layeredfmm.internal.wide;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.layeredfmm.internal.stack.Separation;
import org.layeredfmm.internal.tree.Grid;

/**
 * Where the points of one term can lie, and the separations that follow for each wave set.
 *
 * @param grid that of the targets' tree
 * @param mirrored whether the term is a reaction component, with heights in place of z
 * @param targetHeights the least and the largest
 * @param range the largest horizontal distance between two points
 */
public record WideGeometry(
    Grid grid,
    Grid sourceGrid,
    boolean mirrored,
    double gap,
    double[] targetHeights,
    double[] sourceHeights,
    double range) {

  /** About how many pairs of boxes a level has, if the points fill a square. */
  double boxPairs(int level) {
    double side = grid.side(level);
    double columns = range * range / (2 * side * side);
    return columns
        * columns
        * Math.max(1, (targetHeights[1] - targetHeights[0]) / side)
        * Math.max(1, (sourceHeights[1] - sourceHeights[0]) / side);
  }

  /** The corners of the separations between boxes of one level that lie in a certain way. */
  List<Separation> corners(Placement placement) {
    double side = grid.side(placement.level());
    double reach = Math.scalb(4 * side, placement.range());
    double farthest = Math.max(side, Math.min(range, Math.sqrt(2) * reach));
    boolean beside = placement.way() == Placement.Way.BESIDE;
    double nearest = beside ? side : 0;
    List<double[]> heights = beside ? heights(0, 2 * side) : heights(side - gap, reach);
    double sign = placement.way() == Placement.Way.BELOW ? -1 : 1;
    List<Separation> corners = new ArrayList<>();
    for (double rho : new double[] {nearest, (nearest + farthest) / 2, farthest}) {
      heights.forEach(pair -> corners.add(new Separation(rho, sign * pair[0], pair[1])));
    }
    return corners.stream().distinct().toList();
  }

  /**
   * The same for grazing waves, from a level up.
   *
   * @param highest by distance, the largest sum of two heights
   */
  List<Separation> grazingCorners(int level, DoubleUnaryOperator highest) {
    List<Separation> corners = new ArrayList<>();
    double farthest = Math.max(range, 2 * grid.side(level));
    for (int step = 0; ; step++) {
      double side = Math.scalb(grid.side(level), step / 2);
      double rho = Math.min(farthest, step % 2 == 0 ? side : 1.5 * side);
      heights(0, highest.applyAsDouble(side))
          .forEach(pair -> corners.add(new Separation(rho, pair[0], pair[1])));
      if (rho == farthest) {
        return corners.stream().distinct().toList();
      }
    }
  }

  /**
   * The extreme heights of a target and a source whose sum lies in a range. In free space they are
   * the extreme differences of z; a range that starts at 0 has both signs.
   */
  private List<double[]> heights(double least, double most) {
    if (!mirrored) {
      double extent =
          Math.max(targetHeights[1] - sourceHeights[0], sourceHeights[1] - targetHeights[0]);
      double top = Math.max(least, Math.min(most, extent));
      double bottom = least > 0 ? least : -top;
      return Stream.of(bottom, (bottom + top) / 2, top).map(z -> new double[] {z, 0}).toList();
    }
    List<double[]> heights = new ArrayList<>();
    for (double sum : new double[] {least, most}) {
      double target = clamp(sum - sourceHeights[0], targetHeights);
      double source = clamp(sum - targetHeights[0], sourceHeights);
      heights.add(new double[] {target, clamp(sum - target, sourceHeights)});
      heights.add(new double[] {clamp(sum - source, targetHeights), source});
    }
    // A guided wave is strongest where either end is lowest.
    for (double[] pair :
        List.of(
            new double[] {heights.get(2)[0], sourceHeights[0]},
            new double[] {targetHeights[0], heights.get(3)[1]})) {
      if (pair[0] + pair[1] >= least) {
        heights.add(pair);
      }
    }
    return heights;
  }

  private static double clamp(double height, double[] range) {
    return Math.max(range[0], Math.min(height, range[1]));
  }
}
