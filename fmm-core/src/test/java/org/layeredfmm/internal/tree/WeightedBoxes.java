package org.layeredfmm.internal.tree;

/** Makes the tree of a thinned set of points stand for that of all of them. */
public final class WeightedBoxes {
  private WeightedBoxes() {}

  /** The same boxes with so many times the points. */
  public static Boxes of(Boxes boxes, int weight) {
    Boxes copy = new Boxes();
    for (int box = 0; box < boxes.size(); box++) {
      copy.append(
          boxes.level(box),
          boxes.index(box, 0),
          boxes.index(box, 1),
          boxes.index(box, 2),
          0,
          weight * boxes.count(box));
      copy.setChildren(box, boxes.firstChild(box), boxes.childCount(box));
      double[] shape = new double[Boxes.SHAPE];
      for (int axis = 0; axis < 3; axis++) {
        shape[2 * axis] = boxes.low(box, axis);
        shape[2 * axis + 1] = boxes.high(box, axis);
      }
      shape[Boxes.SHAPE - 2] = boxes.meanRadius(box);
      shape[Boxes.SHAPE - 1] = boxes.outerRadius(box);
      copy.setShape(box, shape, false);
    }
    return copy.resized(copy.size());
  }

  /** The same for a tree, which then holds no points. */
  public static Octree of(Octree tree, int weight) {
    return new Octree(of(tree.boxes, weight), new int[0]);
  }
}
