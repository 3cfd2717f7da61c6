package org.layeredfmm.internal.scatter;

import org.layeredfmm.internal.tree.Bounds;
import org.layeredfmm.model.Convention;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Points;

/** A run of the sources of one layer, in an order that cutting them into tiles changes. */
record Radiators(
    Medium medium, Points points, Moments moments, int layer, int[] order, int from, int to) {
  int size() {
    return to - from;
  }

  /** Returns the numbers in a source's moment: q, m or both, as the sources have them. */
  int parts() {
    return (moments.hasElectric() ? 6 : 0) + (moments.hasMagnetic() ? 6 : 0);
  }

  double coordinate(int source, int axis) {
    int point = order[from + source];
    return axis == 0 ? points.x(point) : axis == 1 ? points.y(point) : points.z(point);
  }

  /** Copies a source's moment, in the physics convention. */
  void moment(int source, double[] into) {
    int point = order[from + source];
    int magnetic = moments.hasElectric() ? 6 : 0;
    boolean conjugate = medium.convention() == Convention.ENGINEERING;
    for (int part = 0; part < into.length; part++) {
      double value =
          part < magnetic
              ? moments.electric(point, part)
              : moments.magnetic(point, part - magnetic);
      into[part] = conjugate && part % 2 == 1 ? -value : value;
    }
  }

  Bounds bounds() {
    Bounds bounds = new Bounds();
    for (int source = 0; source < size(); source++) {
      bounds.add(coordinate(source, 0), coordinate(source, 1), coordinate(source, 2));
    }
    return bounds;
  }

  Radiators slice(int first, int end) {
    return new Radiators(medium, points, moments, layer, order, from + first, from + end);
  }

  /** Moves the sources that lie below a coordinate to the front, and returns their number. */
  int partition(int axis, double limit) {
    int below = 0;
    for (int source = 0; source < size(); source++) {
      if (coordinate(source, axis) < limit) {
        int point = order[from + source];
        order[from + source] = order[from + below];
        order[from + below++] = point;
      }
    }
    return below;
  }
}
