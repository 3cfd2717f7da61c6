package org.layeredfmm.internal.tree;

import org.jspecify.annotations.Nullable;

/**
 * Splits all pairs of a target tree and a source tree into lists of box pairs, each pair of points
 * falling into exactly one. Only boxes of one level are paired. A pair is translated, summed point
 * by point or split, whichever the coupling's costs favour, so leaf size is no tuning parameter.
 */
public final class Traversal {
  /** The largest offset of a translation along an axis, in sides. */
  public static final int FARTHEST = 127;

  /** 4·r·r′/D² for two full boxes with one between them. Beyond it, series hardly converge. */
  private static final double LARGEST_RATIO = 0.75;

  /** A pair that serves both of its ends costs each end this much of a one-way pair. */
  private static final double MUTUAL_SHARE = 0.7;

  /**
   * With a fixed order, pairs down to this level are split and translated whatever that costs. Else
   * a small problem at a high order would be summed directly, and show nothing of that order.
   */
  private static final int CLASSICAL_LEVELS = 3;

  /** A box has about this many partners of a wide level. */
  private static final double WIDE_PARTNERS = 27;

  private static final int FEW_BOXES = 16;

  /** The nanoseconds that finding a wave set takes. */
  private static final double WAVE_SET_COST = 1e8;

  /** Pairs for M2L, with their order. */
  public final BoxPairs translated = new BoxPairs();

  /** Pairs of wide boxes, with their wave set in place of an order. */
  public final BoxPairs wide = new BoxPairs();

  /** Pairs to sum point by point. */
  public final BoxPairs near = new BoxPairs();

  /** Pairs out of each other's reach. */
  public final BoxPairs negligible = new BoxPairs();

  /** Pairs that should be split, but whose source box is pruned. */
  public final BoxPairs unresolved = new BoxPairs();

  /** The predicted nanoseconds of the translated, the wide and the near pairs. */
  public record Times(double translated, double wide, double near) {}

  private double translatedTime;
  private double wideTime;
  private double nearTime;

  private final Coupling coupling;
  private final @Nullable WideCoupling wideCoupling;
  private final Boxes targets;
  private final Boxes sources;
  private final boolean mutual;
  private final boolean mirrored;
  private final int typicalOrder;
  private final WideWork work = new WideWork();

  /** By level: the number of boxes, or 0 until it is needed. */
  private final int[] targetBoxes = new int[Grid.MAX_DEPTH + 2];

  private final int[] sourceBoxes = new int[Grid.MAX_DEPTH + 2];

  private Traversal(
      Coupling coupling,
      @Nullable WideCoupling wideCoupling,
      Boxes targets,
      Boxes sources,
      boolean mutual) {
    this.coupling = coupling;
    this.wideCoupling = wideCoupling;
    this.targets = targets;
    this.sources = sources;
    this.mutual = mutual;
    mirrored = coupling.mirrored();
    typicalOrder = coupling.typicalOrder();
    if (targets.size() > 0 && sources.size() > 0) {
      visit(0, 0);
    }
  }

  /** The pairs from one tree's points to another's. */
  public static Traversal between(
      Coupling coupling, @Nullable WideCoupling wide, Boxes targets, Boxes sources) {
    return new Traversal(coupling, wide, targets, sources, false);
  }

  /** The pairs within one tree. A near pair of two different boxes stands for both directions. */
  public static Traversal within(Coupling coupling, @Nullable WideCoupling wide, Boxes boxes) {
    return new Traversal(coupling, wide, boxes, boxes, true);
  }

  public Times times() {
    return new Times(translatedTime, wideTime, nearTime);
  }

  /** The offset from a source box to a target box along an axis, in sides and without the gap. */
  public static long offset(
      boolean mirrored, Boxes targets, int target, Boxes sources, int source, int axis) {
    long from = sources.index(source, axis);
    return targets.index(target, axis) - (mirrored && axis == 2 ? -1 - from : from);
  }

  private void visit(int target, int source) {
    int level = targets.level(target);
    double side = coupling.grid().side(level);
    double toTargets = 0;
    double toSources = 0;
    double horizontal = 0;
    double vertical = 0;
    double centres = 0;
    long farthest = 0;
    for (int axis = 0; axis < 3; axis++) {
      boolean flipped = mirrored && axis == 2;
      long steps = offset(mirrored, targets, target, sources, source, axis);
      double offset =
          flipped
              ? coupling.rise(level, targets.index(target, 2), sources.index(source, 2))
              : (double) steps;
      double low = flipped ? -sources.high(source, axis) : sources.low(source, axis);
      double high = flipped ? -sources.low(source, axis) : sources.high(source, axis);
      double targetLow = offset + targets.low(target, axis);
      double targetHigh = offset + targets.high(target, axis);
      toTargets += clearanceSquared(0, 0, targetLow, targetHigh);
      toSources += clearanceSquared(low, high, offset, offset);
      centres += offset * offset;
      horizontal += vertical;
      vertical = clearanceSquared(low, high, targetLow, targetHigh);
      farthest = Math.max(farthest, Math.abs(steps));
    }
    if (coupling.isOutOfReach(side * Math.sqrt(horizontal), side * Math.sqrt(vertical))) {
      negligible.add(target, source, 0);
      return;
    }
    int order = Integer.MAX_VALUE;
    int backOrder = order;
    double ratio = 4 * sources.outerRadius(source) * targets.outerRadius(target) / centres;
    if (farthest <= FARTHEST
        && (mirrored
            ? toTargets >= 1 && toSources >= 1 && ratio <= LARGEST_RATIO && areApart(target, source)
            : centres >= 4)) {
      int slack = coupling.slack(targets, target, sources, source, centres);
      int backSlack = mutual ? coupling.slack(sources, source, targets, target, centres) : slack;
      order = order(target, source, toTargets, toSources, ratio, slack);
      backOrder =
          backSlack == slack
              ? order
              : order(target, source, toTargets, toSources, ratio, backSlack);
    }
    decide(target, source, order, backOrder);
  }

  /** Takes the squared distances from each box's centre to the other's points. */
  private int order(
      int target, int source, double toTargets, double toSources, double ratio, int slack) {
    return Math.max(
        Math.max(
            coupling.sourceOrder(sources, source, toTargets, slack),
            coupling.targetOrder(targets, target, toSources, slack)),
        coupling.jointOrder(targets.level(target), ratio, slack));
  }

  /**
   * Whether a side lies between all points that a box and a mirrored one could hold. The boxes
   * below them choose their orders by that.
   */
  private boolean areApart(int target, int source) {
    int level = targets.level(target);
    long targetRow = targets.index(target, 2);
    long sourceRow = sources.index(source, 2);
    long dx = Math.abs(targets.index(target, 0) - sources.index(source, 0));
    long dy = Math.abs(targets.index(target, 1) - sources.index(source, 1));
    double floors = (double) (targetRow + sourceRow) + coupling.gap() / coupling.grid().side(level);
    return Math.max(dx, dy) >= 2
        || floors
                + coupling.grid().lowInRow(level, targetRow)
                + coupling.sourceGrid().lowInRow(level, sourceRow)
            >= 1;
  }

  private void decide(int target, int source, int forthOrder, int backOrder) {
    int order = Math.max(forthOrder, backOrder);
    boolean fixed = coupling.hasFixedOrder();
    double pairs = (double) targets.count(target) * sources.count(source);
    double nearCost = pairCost(target) * pairs;
    int children = targets.childCount(target) * sources.childCount(source);
    int level = targets.level(target);
    // About so many boxes like this one share the work of a level.
    double uses = targets.count(0) / (double) targets.count(target);
    double tableUses = tableUses(level, uses);
    WideCoupling waves = wideCoupling;
    boolean isWide = waves != null && waves.isWide(level);
    if (waves != null && isWide) {
      // The end with the fewer boxes, such as a wire among a plane of targets, limits their pairs.
      double alike =
          WIDE_PARTNERS * Math.min(uses, sources.count(0) / (double) sources.count(source));
      nearCost += pairs * waves.tableCost(level, alike * pairs);
      if (settleWide(waves, target, source, nearCost, alike)) {
        return;
      }
    }
    if (fixed && !isWide && level <= CLASSICAL_LEVELS) {
      nearCost = Double.MAX_VALUE;
    }
    double splitCost =
        children == 0 || !coupling.hasExpansions()
            ? Double.MAX_VALUE
            : children
                * coupling.translationCost(typicalOrder, tableUses(level + 1, children * uses));
    boolean splitPays = splitCost < nearCost;
    double budget = splitPays && !fixed && order > coupling.preferredOrder() ? splitCost : nearCost;
    double cost =
        order <= coupling.highestOrder()
            ? coupling.translationCost(order, tableUses)
            : Double.MAX_VALUE;
    if (cost < budget) {
      translatedTime += ways(target, source) * cost;
      translated.add(target, source, forthOrder);
      if (ways(target, source) > 1) {
        translated.add(source, target, backOrder);
      }
    } else if (!splitPays) {
      addNear(target, source);
      if (isWide) {
        count(target, source, nearCost);
      }
    } else if (sources.firstChild(source) == 0) {
      unresolved.add(target, source, 0);
    } else {
      split(target, source);
    }
  }

  /**
   * Each box of a level uses a table about once. But at the top of a partition's tree, most boxes
   * that use it belong to other partitions.
   */
  private double tableUses(int level, double likeThis) {
    int boxes = boxesAt(level, targets, targetBoxes);
    return boxes < FEW_BOXES ? Math.max(boxes, likeThis) : boxes;
  }

  /**
   * Lists a pair of wide boxes and returns true, unless it has to be split.
   *
   * @param alike about how many such pairs their level has
   */
  private boolean settleWide(
      WideCoupling waves, int target, int source, double nearCost, double alike) {
    if (alike * nearCost < WAVE_SET_COST) {
      addNear(target, source);
      return true;
    }
    int set = waves.waveSet(targets, target, sources, source);
    if (set == WideCoupling.NO_SET) {
      return false;
    }
    int points = targets.count(target) + sources.count(source);
    double cost = waves.translationCost(set, targets.level(target), points);
    count(target, source, Math.min(nearCost, cost));
    if (nearCost < cost) {
      addNear(target, source);
    } else {
      wideTime += ways(target, source) * cost;
      wide.add(target, source, set);
      if (ways(target, source) > 1) {
        wide.add(source, target, waves.waveSet(sources, source, targets, target));
      }
    }
    return true;
  }

  private void addNear(int target, int source) {
    near.add(target, source, 0);
    double pairs = (double) targets.count(target) * sources.count(source);
    nearTime += ways(target, source) * pairs * pairCost(target);
  }

  private double pairCost(int target) {
    return (mutual ? MUTUAL_SHARE : 1) * coupling.pairCost(targets.level(target));
  }

  /** The directions for which a pair of boxes stands. */
  private int ways(int target, int source) {
    return mutual && target != source ? 2 : 1;
  }

  private void count(int target, int source, double cost) {
    work.add(ways(target, source) * cost);
    long sideways =
        Math.max(
            Math.abs(offset(mirrored, targets, target, sources, source, 0)),
            Math.abs(offset(mirrored, targets, target, sources, source, 1)));
    if (sideways >= WideWork.DISTANT) {
      int level = targets.level(target);
      work.addDistant(
          cost,
          (double) boxesAt(level, targets, targetBoxes) * boxesAt(level, sources, sourceBoxes));
    }
  }

  private static int boxesAt(int level, Boxes boxes, int[] known) {
    if (known[level] == 0) {
      known[level] = Math.max(1, boxes.firstAt(level + 1) - boxes.firstAt(level));
    }
    return known[level];
  }

  private void split(int target, int source) {
    for (int t = targets.firstChild(target); t < targets.childrenEnd(target); t++) {
      int first = mutual && target == source ? t : sources.firstChild(source);
      for (int s = first; s < sources.childrenEnd(source); s++) {
        visit(t, s);
      }
    }
  }

  private static double clearanceSquared(
      double low, double high, double otherLow, double otherHigh) {
    double clearance = otherLow > high ? otherLow - high : low > otherHigh ? low - otherHigh : 0;
    return clearance * clearance;
  }
}
