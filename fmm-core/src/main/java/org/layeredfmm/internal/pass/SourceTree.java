package org.layeredfmm.internal.pass;

import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.internal.tree.Octree;

/**
 * Sources as an evaluation sees them. A box that is translated either brings its multipole
 * expansion or has its points in the cloud; so has every box of a near pair.
 */
public final class SourceTree {
  /** No sources. */
  public static final SourceTree EMPTY =
      whole(
          Octree.empty().boxes,
          new SourceCloud(
              new double[0], new double[0], new double[0], new double[0], new double[0]));

  public final Boxes boxes;
  public final SourceCloud cloud;

  /** By box; empty where none is given. */
  public final double[][] multipoles;

  /** By box, in the order of their keys. */
  public final WideExpansion[][] wideExpansions;

  /** See {@link BoxStrengths}. */
  public final double[] strengths;

  public SourceTree(
      Boxes boxes,
      SourceCloud cloud,
      double[][] multipoles,
      WideExpansion[][] wideExpansions,
      double[] strengths) {
    this.boxes = boxes;
    this.cloud = cloud;
    this.multipoles = multipoles;
    this.wideExpansions = wideExpansions;
    this.strengths = strengths;
  }

  /** Whether a box comes with a multipole expansion of at least this order. */
  boolean brings(int box, int order) {
    return multipoles[box].length >= Harmonics.length(order);
  }

  /** All of the tree from which this is an excerpt, with the expansions that this brings. */
  public SourceTree completed(Boxes all, SourceCloud points, Slack slack) {
    SourceTree whole = whole(all, points, slack);
    for (int box = 0; box < boxes.size(); box++) {
      whole.multipoles[boxes.original(box)] = multipoles[box];
    }
    return whole;
  }

  /** A tree that has all of its points, and no expansion yet. */
  public static SourceTree whole(Boxes boxes, SourceCloud cloud) {
    return whole(boxes, cloud, Slack.NONE);
  }

  /** The same for translations with some slack. */
  public static SourceTree whole(Boxes boxes, SourceCloud cloud, Slack slack) {
    return new SourceTree(
        boxes,
        cloud,
        TreePasses.none(boxes.size()),
        WideExpansion.none(boxes.size()),
        BoxStrengths.of(boxes, cloud, slack));
  }
}
