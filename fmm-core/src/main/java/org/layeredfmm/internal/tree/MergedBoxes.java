package org.layeredfmm.internal.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The boxes of several trees on one grid, as those of one tree of all their points. */
public final class MergedBoxes {
  /** Stands for a box in which a tree has no points. */
  public static final int ABSENT = -1;

  private final List<Boxes> parts;
  private final Boxes merged = new Boxes();

  /** For each merged box, the same box in each part. */
  private final List<int[]> origins = new ArrayList<>();

  private MergedBoxes(List<Boxes> parts) {
    this.parts = parts;
    append(new int[parts.size()]);
    for (int box = 0; box < merged.size(); box++) {
      addChildren(box);
    }
  }

  /**
   * A box keeps its children only if every part with points in it does. The merged boxes have the
   * counts and shapes of all their points, but hold none of them.
   */
  public static Boxes of(List<Boxes> trees) {
    List<Boxes> parts = trees.stream().filter(tree -> tree.size() > 0).toList();
    return parts.isEmpty() ? Octree.empty().boxes : new MergedBoxes(parts).merged;
  }

  /** For each box of one tree, the same box in another, or {@link #ABSENT}. */
  public static int[] match(Boxes tree, Boxes other) {
    int[] same = new int[tree.size()];
    Arrays.fill(same, ABSENT);
    if (tree.size() > 0 && other.size() > 0) {
      same[0] = 0;
    }
    for (int box = 0; box < same.length; box++) {
      for (int child = tree.firstChild(box); child < tree.childrenEnd(box); child++) {
        same[child] = childOf(other, same[box], octant(tree, child));
      }
    }
    return same;
  }

  private void addChildren(int box) {
    int[] origin = origins.get(box);
    int most = 0;
    boolean known = true;
    for (int part = 0; part < origin.length; part++) {
      if (origin[part] != ABSENT) {
        most = Math.max(most, parts.get(part).childCount(origin[part]));
        known &= parts.get(part).firstChild(origin[part]) > 0;
      }
    }
    if (!known) {
      merged.setChildren(box, 0, most);
      return;
    }
    int first = merged.size();
    for (int octant = 0; octant < 8; octant++) {
      int[] children = new int[origin.length];
      for (int part = 0; part < origin.length; part++) {
        children[part] = childOf(parts.get(part), origin[part], octant);
      }
      append(children);
    }
    merged.setChildren(box, first, merged.size() - first);
  }

  /** Adds the union of one box from each part, unless all are absent. */
  private void append(int[] origin) {
    double[] shape = {1, -1, 1, -1, 1, -1, 0, 0};
    long count = 0;
    double powers = 0;
    int last = ABSENT;
    for (int part = 0; part < origin.length; part++) {
      Boxes tree = parts.get(part);
      int box = origin[part];
      if (box == ABSENT) {
        continue;
      }
      for (int axis = 0; axis < 3; axis++) {
        shape[2 * axis] = Math.min(shape[2 * axis], tree.low(box, axis));
        shape[2 * axis + 1] = Math.max(shape[2 * axis + 1], tree.high(box, axis));
      }
      shape[Boxes.SHAPE - 1] = Math.max(shape[Boxes.SHAPE - 1], tree.outerRadius(box));
      powers += tree.count(box) * StrictMath.pow(tree.meanRadius(box), 16);
      count += tree.count(box);
      last = part;
    }
    if (last == ABSENT) {
      return;
    }
    shape[Boxes.SHAPE - 2] = StrictMath.pow(powers / count, 1.0 / 16);
    Boxes tree = parts.get(last);
    int box = origin[last];
    int added =
        merged.append(
            tree.level(box),
            tree.index(box, 0),
            tree.index(box, 1),
            tree.index(box, 2),
            0,
            (int) Math.min(count, Integer.MAX_VALUE)); // a count only weighs costs
    merged.setShape(added, shape, false);
    origins.add(origin);
  }

  private static int childOf(Boxes tree, int box, int octant) {
    if (box == ABSENT) {
      return ABSENT;
    }
    for (int child = tree.firstChild(box); child < tree.childrenEnd(box); child++) {
      if (octant(tree, child) == octant) {
        return child;
      }
    }
    return ABSENT;
  }

  private static int octant(Boxes tree, int box) {
    return (int) (tree.index(box, 0) % 2 + tree.index(box, 1) % 2 * 2 + tree.index(box, 2) % 2 * 4);
  }
}
