package org.layeredfmm.internal.pass;

import java.util.Arrays;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.math.Gather;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.internal.tree.Grid;
import org.layeredfmm.internal.tree.Octree;

/**
 * The moment of the one dipole that stands for a box when errors are estimated.
 *
 * <p>The errors of a smooth current's pieces add up, and those of random dipoles add in squares. So
 * a box counts with the {@link MomentTotals#together totals} of its moments or with the root of its
 * children's squares, whichever is larger. Where a {@link Slack} trusts that no one source stands
 * out, a source that does counts that much more.
 */
public final class BoxStrengths {
  /** A leaf with more sources may hide eddies, so it is cut into pieces of at most so many. */
  private static final int PIECE = 48;

  private final Boxes boxes;
  private final SourceCloud cloud;
  private final double[] moments;
  private final Slack slack;
  private final boolean cutsLeaves;
  private final double[] strengths;

  private BoxStrengths(
      Boxes boxes, SourceCloud cloud, double[] moments, Slack slack, boolean cutsLeaves) {
    this.boxes = boxes;
    this.cloud = cloud;
    this.moments = moments;
    this.slack = slack;
    this.cutsLeaves = cutsLeaves;
    strengths = new double[boxes.size()];
    if (moments.length > 0 && boxes.size() > 0) {
      MomentTotals unused = visit(0);
    }
  }

  /** Two doubles for each box: the electric and the magnetic strength. */
  public static double[] of(Boxes boxes, SourceCloud sources, Slack slack) {
    double[][] byKind = {
      new BoxStrengths(boxes, sources, sources.electric, slack, !slack.random()).strengths,
      new BoxStrengths(boxes, sources, sources.magnetic, slack, !slack.random()).strengths
    };
    double[] both = new double[2 * boxes.size()];
    Arrays.setAll(both, at -> byKind[at % 2][at / 2]);
    return both;
  }

  private MomentTotals visit(int box) {
    MomentTotals totals = new MomentTotals(cloud, moments, boxes.start(box), !slack.random());
    for (int child = boxes.firstChild(box); child < boxes.childrenEnd(box); child++) {
      totals.add(visit(child));
    }
    if (boxes.childCount(box) == 0) {
      totals.addSources(boxes.start(box), boxes.end(box));
      if (cutsLeaves && boxes.count(box) > PIECE && !boxes.isOnePoint(box)) {
        totals.strength = inPieces(box, Grid.around(totals.bounds));
      }
    }
    totals.strength = Math.max(totals.strength, totals.together());
    strengths[box] =
        Math.max(totals.strength, totals.peak * (1 << slack.cornerOctaves(boxes, box)));
    return totals;
  }

  /** The strength of a leaf's sources in a tree of their own. */
  private double inPieces(int leaf, Grid grid) {
    int start = boxes.start(leaf);
    int end = boxes.end(leaf);
    Octree tree =
        Octree.build(
            grid,
            Arrays.copyOfRange(cloud.x, start, end),
            Arrays.copyOfRange(cloud.y, start, end),
            Arrays.copyOfRange(cloud.z, start, end),
            (level, row, count) -> count <= PIECE);
    int[] points = Arrays.stream(tree.order).map(i -> start + i).toArray();
    SourceCloud sorted =
        new SourceCloud(
            Gather.at(points, cloud.x, 1),
            Gather.at(points, cloud.y, 1),
            Gather.at(points, cloud.z, 1),
            Gather.at(points, moments, 6),
            new double[0]);
    return new BoxStrengths(tree.boxes, sorted, sorted.electric, slack, false).strengths[0];
  }
}
