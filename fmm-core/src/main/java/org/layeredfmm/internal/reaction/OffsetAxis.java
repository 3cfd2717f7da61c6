package org.layeredfmm.internal.reaction;

import java.util.ArrayList;
import java.util.List;
import org.layeredfmm.internal.reaction.TableUses.Use;

/**
 * The uses of a table in one direction and in the opposite one. A box that takes part in both is
 * listed once.
 */
final class OffsetAxis {
  /** A box at one end, with the highest order of its translations. */
  record AxisBox(BoxSpectrum spectrum, int order, List<Link> links) {}

  /** What a target receives: a source's number, and +1 along the direction or −1 against it. */
  record Link(int source, double sign) {}

  final Direction direction;

  /** Both run from high order to low. */
  final List<AxisBox> sources = new ArrayList<>();

  final List<AxisBox> targets = new ArrayList<>();

  OffsetAxis(Direction direction, List<Use> uses) {
    this.direction = direction;
    for (Use use : uses) {
      if (direction.isAlong(use.direction())) {
        boolean along = use.direction().dx == direction.dx && use.direction().dy == direction.dy;
        Link link = new Link(number(use.source(), use.order(), sources), along ? 1 : -1);
        targets.get(number(use.target(), use.order(), targets)).links.add(link);
      }
    }
  }

  private int number(BoxSpectrum box, int order, List<AxisBox> end) {
    if (box.axis != this) {
      box.axis = this;
      box.number = end.size();
      end.add(new AxisBox(box, order, new ArrayList<>(0)));
    }
    return box.number;
  }
}
