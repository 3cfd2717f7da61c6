package org.layeredfmm.internal.pass;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.layeredfmm.internal.cache.Interruption;
import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.expansion.PointOperators;
import org.layeredfmm.internal.expansion.Shift;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.expansion.Translator;
import org.layeredfmm.internal.math.Norms;
import org.layeredfmm.internal.tree.BoxPairs;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.internal.tree.Grid;

/**
 * The upward pass (P2M, M2M) and the downward pass (L2L, L2P). Each box has its own order, and only
 * boxes that some translation needs, directly or through an ancestor, have an expansion.
 */
public final class TreePasses {
  /** Stands for a box without an expansion. */
  public static final double[] NONE = {};

  /** The orders of a translation bear a sphere that is so much larger than that of its points. */
  private static final double OVERHANG = 1.15;

  @FunctionalInterface
  private interface RangeAction {
    void apply(int start, int end);
  }

  private final Basis basis;
  private final Boxes boxes;
  private final double[][] expansions;
  private final Translator translator;
  private final PointOperators points;

  private TreePasses(Basis basis, Boxes boxes, int[] wanted, double[][] expansions) {
    this.basis = basis;
    this.boxes = boxes;
    translator = new Translator(basis.cache(), basis.wavenumber());
    points = new PointOperators(basis.wavenumber(), basis.impedance());
    this.expansions = expansions;
    int[] orders = withInherited(wanted);
    for (int box = 0; box < orders.length; box++) {
      if (orders[box] > 0 && expansions[box].length < Harmonics.length(orders[box])) {
        expansions[box] = Arrays.copyOf(expansions[box], Harmonics.length(orders[box]));
      }
    }
  }

  /** An expansion list in which no box has one. */
  public static double[][] none(int boxes) {
    double[][] expansions = new double[boxes][];
    Arrays.fill(expansions, NONE);
    return expansions;
  }

  /** The multipole expansions, each of at least the wanted order; 0 wants none. */
  public static double[][] upward(Basis basis, Boxes boxes, SourceCloud sources, int[] wanted) {
    TreePasses pass = new TreePasses(basis, boxes, wanted, none(boxes.size()));
    for (int end = boxes.size(); end > 0; ) {
      int start = end - 1;
      while (start > 0 && boxes.level(start - 1) == boxes.level(start)) {
        start--;
      }
      pass.shiftLevel(Shift.M2M, start, end);
      for (int box = start; box < end; box++) {
        pass.addOwnSources(box, sources);
      }
      end = start;
    }
    return pass.expansions;
  }

  /** Prepares a downward pass with zero local expansions of at least the wanted orders. */
  public static TreePasses forLocals(Basis basis, Boxes boxes, int[] wanted) {
    return new TreePasses(basis, boxes, wanted, none(boxes.size()));
  }

  /** Prepares a downward pass that takes over some local expansions, by box. */
  public static TreePasses withLocals(Basis basis, Boxes boxes, double[][] locals) {
    int[] wanted = new int[locals.length];
    for (int box = 0; box < wanted.length; box++) {
      wanted[box] = Math.max(0, Harmonics.order(locals[box]));
    }
    return new TreePasses(basis, boxes, wanted, locals);
  }

  /** A box's local expansion, for the caller to add to. */
  public double[] local(int box) {
    return expansions[box];
  }

  /** Adds the fields of all local expansions to the targets. */
  public void downward(TargetCloud targets) {
    for (int start = 0; start < boxes.size(); ) {
      int end = start + 1;
      while (end < boxes.size() && boxes.level(end) == boxes.level(start)) {
        end++;
      }
      shiftLevel(Shift.L2L, start, end);
      for (int box = start; box < end; box++) {
        addOwnFields(box, targets);
      }
      start = end;
    }
  }

  /** Moves the errors of E and H that all targets of a box have to those targets. */
  public static void passErrorsDown(Boxes boxes, double[] errors, TargetCloud targets) {
    for (int at = 0; at < errors.length; at++) {
      int box = at / 2;
      int field = at % 2;
      if (errors[at] != 0) {
        for (int child = boxes.firstChild(box); child < boxes.childrenEnd(box); child++) {
          errors[2 * child + field] = Norms.add(errors[2 * child + field], errors[at]);
        }
        for (int i = boxes.start(box); boxes.childCount(box) == 0 && i < boxes.end(box); i++) {
          targets.addError(i, field, errors[at]);
        }
        errors[at] = 0;
      }
    }
  }

  private int[] withInherited(int[] wanted) {
    boolean[] wantedBelow = new boolean[wanted.length];
    for (int box = wanted.length - 1; box >= 0; box--) {
      wantedBelow[box] = wanted[box] > 0;
      for (int child = boxes.firstChild(box); child < boxes.childrenEnd(box); child++) {
        wantedBelow[box] |= wantedBelow[child];
      }
    }
    int[] orders = wanted.clone();
    for (int box = 0; box < orders.length; box++) {
      for (int child = boxes.firstChild(box);
          orders[box] > 0 && child < boxes.childrenEnd(box);
          child++) {
        int inherited =
            Math.max(basis.inheritedOrder(boxes, child), overhangs(box, child) ? orders[box] : 0);
        if (wantedBelow[child] || isWorthAShift(boxes.count(child), inherited, orders[box])) {
          orders[child] = Math.max(orders[child], inherited);
        }
      }
    }
    return orders;
  }

  /**
   * Whether a child's sphere reaches far out of its parent's, as round a cluster at the parent's
   * centre. Past the child's order, the parent's terms would be those of that larger sphere.
   */
  private boolean overhangs(int parent, int child) {
    double squares = 0;
    for (int axis = 0; axis < 3; axis++) {
      double shift = steps(parent, child, axis) / (double) Grid.CENTRE_STEPS;
      squares += shift * shift;
    }
    return (Math.sqrt(squares) + boxes.outerRadius(child)) / 2
        > OVERHANG * boxes.outerRadius(parent);
  }

  /** Whether a child's points are cheaper at its own, lower order than at its parent's. */
  private boolean isWorthAShift(int count, int order, int parentOrder) {
    double shift = Translator.cost((order + 3 * parentOrder) / 4);
    return shift + points.boxCost(order)
        < count * (points.pointCost(parentOrder) - points.pointCost(order));
  }

  /** Shifts between the boxes from start to end and their children. Equal rises share operators. */
  private void shiftLevel(Shift shift, int start, int end) {
    NavigableMap<Integer, BoxPairs> byRise = new TreeMap<>();
    for (int box = start; box < end; box++) {
      for (int child = boxes.firstChild(box);
          expansions[box].length > 0 && child < boxes.childrenEnd(box);
          child++) {
        if (expansions[child].length > 0) {
          byRise.computeIfAbsent(steps(box, child, 2), absent -> new BoxPairs()).add(box, child, 0);
        }
      }
    }
    for (BoxPairs pairs : byRise.values()) {
      for (int pair = 0; pair < pairs.size(); pair++) {
        shift(shift, pairs.target(pair), pairs.source(pair));
      }
    }
    translator.flush();
  }

  private void shift(Shift shift, int parent, int child) {
    int from = shift == Shift.L2L ? parent : child;
    int sign = shift == Shift.L2L ? 1 : -1;
    translator.add(
        shift,
        basis.grid().side(boxes.level(from)),
        sign * steps(parent, child, 0),
        sign * steps(parent, child, 1),
        sign * steps(parent, child, 2),
        Math.max(Harmonics.order(expansions[parent]), Harmonics.order(expansions[child])),
        Harmonics.MAX_ORDER,
        expansions[from],
        expansions[parent + child - from]);
  }

  /** From a box's centre to its child's, along an axis. */
  private int steps(int parent, int child, int axis) {
    double shift = axis < 2 ? -0.5 : centreInRow(child) - 2 * centreInRow(parent);
    return (int) (Grid.CENTRE_STEPS * ((double) (boxes.index(child, axis) % 2) + shift));
  }

  private double centreInRow(int box) {
    return basis.grid().centreInRow(boxes.level(box), boxes.index(box, 2));
  }

  private void addOwnSources(int box, SourceCloud sources) {
    double side = basis.grid().side(boxes.level(box));
    forOwnPoints(
        box,
        (start, end) ->
            points.addSources(
                side, boxes.centre(basis.grid(), box), sources, start, end, expansions[box]));
  }

  private void addOwnFields(int box, TargetCloud targets) {
    double side = basis.grid().side(boxes.level(box));
    forOwnPoints(
        box,
        (start, end) ->
            points.addFields(
                side, boxes.centre(basis.grid(), box), expansions[box], targets, start, end));
  }

  /** The ranges of a box's points that no child's expansion covers. */
  private void forOwnPoints(int box, RangeAction action) {
    if (expansions[box].length == 0) {
      return;
    }
    Interruption.check();
    int start = boxes.start(box);
    for (int child = boxes.firstChild(box); child < boxes.childrenEnd(box); child++) {
      if (expansions[child].length > 0) {
        if (start < boxes.start(child)) {
          action.apply(start, boxes.start(child));
        }
        start = boxes.end(child);
      }
    }
    if (start < boxes.end(box)) {
      action.apply(start, boxes.end(box));
    }
  }
}
