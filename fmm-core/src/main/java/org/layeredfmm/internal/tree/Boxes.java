package org.layeredfmm.internal.tree;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The boxes of an octree, level by level and in Morton order within a level; box 0 is the root. A
 * box's points are a range of the tree's order. A pruned copy lacks the children of some boxes but
 * keeps all that a {@link Traversal} decides by, so it takes the same decisions on it.
 */
public final class Boxes {
  private static final int LEVEL = 0;
  private static final int START = 1;
  private static final int COUNT = 2;
  private static final int FIRST_CHILD = 3;
  private static final int CHILD_COUNT = 4;
  private static final int ORIGINAL = 5;
  private static final int ONE_POINT = 6;
  private static final int INTEGERS = 7;

  /** Low and high end of the points along each axis, then their two radii. */
  static final int SHAPE = 8;

  private int size;
  private int[] integers = new int[INTEGERS];
  private long[] indices = new long[3];
  private double[] shapes = new double[SHAPE];

  public int size() {
    return size;
  }

  public long bytes() {
    return 4L * integers.length + 8L * (indices.length + shapes.length);
  }

  public int level(int box) {
    return integers[INTEGERS * box + LEVEL];
  }

  /** The first box of a level or a finer one; {@link #size} if there is none. */
  public int firstAt(int level) {
    int low = 0;
    for (int high = size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (level(middle) < level) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  public int start(int box) {
    return integers[INTEGERS * box + START];
  }

  public int count(int box) {
    return integers[INTEGERS * box + COUNT];
  }

  public int end(int box) {
    return start(box) + count(box);
  }

  /** The number of children in the whole tree, pruned or not. */
  public int childCount(int box) {
    return integers[INTEGERS * box + CHILD_COUNT];
  }

  /** The children held here run from this box to before {@link #childrenEnd}. */
  public int firstChild(int box) {
    return integers[INTEGERS * box + FIRST_CHILD];
  }

  public int childrenEnd(int box) {
    return firstChild(box) == 0 ? 0 : firstChild(box) + childCount(box);
  }

  /** The box's number in the whole tree. */
  public int original(int box) {
    return integers[INTEGERS * box + ORIGINAL];
  }

  /** The box's position along an axis among the boxes of its level. */
  public long index(int box, int axis) {
    return indices[3 * box + axis];
  }

  public double[] centre(Grid grid, int box) {
    double[] centre = new double[3];
    Arrays.setAll(centre, axis -> grid.centre(axis, level(box), index(box, axis)));
    return centre;
  }

  /** The least coordinate of the box's points, from its centre and in sides. */
  public double low(int box, int axis) {
    return shapes[SHAPE * box + 2 * axis];
  }

  public double high(int box, int axis) {
    return shapes[SHAPE * box + 2 * axis + 1];
  }

  /** The 16th-power mean of the points' distances from the centre, in sides. */
  public double meanRadius(int box) {
    return shapes[SHAPE * box + SHAPE - 2];
  }

  /** The largest of those distances. */
  public double outerRadius(int box) {
    return shapes[SHAPE * box + SHAPE - 1];
  }

  /** Whether all points of the box are exactly the same. */
  public boolean isOnePoint(int box) {
    return integers[INTEGERS * box + ONE_POINT] != 0;
  }

  /** A copy of the top of the tree: a box keeps its children where the predicate says so. */
  public Boxes pruned(IntPredicate keepChildren) {
    Boxes copy = new Boxes();
    if (size > 0) {
      copy.appendCopy(this, 0);
    }
    for (int box = 0; box < copy.size; box++) {
      int source = copy.original(box);
      if (firstChild(source) > 0 && keepChildren.test(source)) {
        copy.integers[INTEGERS * box + FIRST_CHILD] = copy.size;
        for (int child = firstChild(source); child < childrenEnd(source); child++) {
          copy.appendCopy(this, child);
        }
      }
    }
    return copy.resized(copy.size);
  }

  /**
   * The boxes that hold some chosen points, with the shapes of all their points.
   *
   * @param before the number of chosen points before each position of the tree's order
   */
  Boxes restricted(int[] before) {
    Boxes copy = new Boxes();
    copy.appendCopy(this, 0);
    for (int box = 0; box < copy.size; box++) {
      int source = copy.original(box);
      int first = copy.size;
      for (int child = firstChild(source); child < childrenEnd(source); child++) {
        if (before[end(child)] > before[start(child)]) {
          copy.appendCopy(this, child);
        }
      }
      copy.setChildren(box, copy.size > first ? first : 0, copy.size - first);
      copy.integers[INTEGERS * box + START] = before[start(source)];
      copy.integers[INTEGERS * box + COUNT] = before[end(source)] - before[start(source)];
      copy.integers[INTEGERS * box + ORIGINAL] = box;
    }
    return copy.resized(copy.size);
  }

  /** Renumbers a box's points, in a copy that travels with only some of them. */
  public void moveStart(int box, int start) {
    integers[INTEGERS * box + START] = start;
  }

  private void appendCopy(Boxes from, int box) {
    int added =
        append(
            from.level(box),
            from.index(box, 0),
            from.index(box, 1),
            from.index(box, 2),
            from.start(box),
            from.count(box));
    integers[INTEGERS * added + CHILD_COUNT] = from.childCount(box);
    integers[INTEGERS * added + ORIGINAL] = box;
    integers[INTEGERS * added + ONE_POINT] = from.integers[INTEGERS * box + ONE_POINT];
    System.arraycopy(from.shapes, SHAPE * box, shapes, SHAPE * added, SHAPE);
  }

  int append(int level, long x, long y, long z, int start, int count) {
    if (3 * size == indices.length) {
      resized(2 * size);
    }
    integers[INTEGERS * size + LEVEL] = level;
    integers[INTEGERS * size + START] = start;
    integers[INTEGERS * size + COUNT] = count;
    integers[INTEGERS * size + ORIGINAL] = size;
    indices[3 * size] = x;
    indices[3 * size + 1] = y;
    indices[3 * size + 2] = z;
    return size++;
  }

  void setChildren(int box, int first, int count) {
    integers[INTEGERS * box + FIRST_CHILD] = first;
    integers[INTEGERS * box + CHILD_COUNT] = count;
  }

  void setShape(int box, double[] shape, boolean onePoint) {
    integers[INTEGERS * box + ONE_POINT] = onePoint ? 1 : 0;
    System.arraycopy(shape, 0, shapes, SHAPE * box, SHAPE);
  }

  Boxes resized(int capacity) {
    integers = Arrays.copyOf(integers, INTEGERS * capacity);
    indices = Arrays.copyOf(indices, 3 * capacity);
    shapes = Arrays.copyOf(shapes, SHAPE * capacity);
    return this;
  }
}
