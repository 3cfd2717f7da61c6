package org.layeredfmm.internal.pass;

import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.math.Norms;
import org.layeredfmm.internal.tree.Boxes;

/**
 * The moment of the one dipole that stands for a box when errors are estimated.
 *
 * <p>The errors of a smooth current's pieces add up, and those of random dipoles add in squares. So
 * a box counts with the sum of its moments or with the root of its children's squares, whichever is
 * larger. A closed loop has the sum zero, and counts with the arcs that it is cut into. Where a
 * {@link Slack} trusts that no one source stands out, a source that does counts that much more.
 */
public final class BoxStrengths {
  private BoxStrengths() {}

  /** Two doubles for each box: the electric and the magnetic strength. */
  public static double[] of(Boxes boxes, SourceCloud sources, Slack slack) {
    double[] strengths = new double[2 * boxes.size()];
    fill(boxes, sources.electric, slack, strengths, 0);
    fill(boxes, sources.magnetic, slack, strengths, 1);
    return strengths;
  }

  private static void fill(
      Boxes boxes, double[] moments, Slack slack, double[] strengths, int kind) {
    if (moments.length == 0) {
      return;
    }
    double[] sums = new double[6 * boxes.size()];
    double[] peaks = new double[boxes.size()];
    for (int box = boxes.size() - 1; box >= 0; box--) {
      double parts = 0;
      for (int child = boxes.firstChild(box); child < boxes.childrenEnd(box); child++) {
        parts = Norms.add(parts, strengths[2 * child + kind]);
        peaks[box] = Math.max(peaks[box], peaks[child]);
        add(sums, child, sums, box);
      }
      for (int i = boxes.start(box); boxes.childCount(box) == 0 && i < boxes.end(box); i++) {
        double size = Norms.ofVector(moments, i);
        parts = Norms.add(parts, size);
        peaks[box] = size > peaks[box] ? size : peaks[box];
        add(moments, i, sums, box);
      }
      strengths[2 * box + kind] = Math.max(parts, Norms.ofVector(sums, box));
    }
    for (int box = 0; box < peaks.length; box++) {
      double inCorner = peaks[box] * (1 << slack.cornerOctaves(boxes, box));
      strengths[2 * box + kind] = Math.max(strengths[2 * box + kind], inCorner);
    }
  }

  private static void add(double[] vectors, int from, double[] sums, int to) {
    for (int part = 0; part < 6; part++) {
      sums[6 * to + part] += vectors[6 * from + part];
    }
  }
}
