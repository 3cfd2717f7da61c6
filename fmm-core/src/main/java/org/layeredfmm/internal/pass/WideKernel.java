package org.layeredfmm.internal.pass;

import java.util.List;
import java.util.function.DoubleConsumer;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.tree.BoxPairs;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.internal.tree.WideCoupling;

/** The part of one interaction that acts between wide boxes. */
public interface WideKernel extends WideCoupling {
  /** Pairs of wide boxes, each with its wave set, and the tree of their sources. */
  record Pairs(BoxPairs pairs, SourceTree sources) {}

  /** The bytes of a box's expansion in a wave set. */
  long bytes(int set, int level);

  /** By box: the expansions in one wave set of the wanted boxes, whose points are in the cloud. */
  double[][] expand(int set, Boxes boxes, SourceCloud sources, int[] wanted);

  /**
   * Adds the fields of the pairs, and their estimated errors, to the targets. Returns the highest
   * order of their spherical expansions, in which a single point has order 1.
   */
  int sum(List<Pairs> lists, Boxes boxes, TargetCloud targets, DoubleConsumer progress);
}
