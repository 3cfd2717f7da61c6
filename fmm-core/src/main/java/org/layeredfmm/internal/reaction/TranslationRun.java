package org.layeredfmm.internal.reaction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Translations that share a table and lie close together, from high order to low. */
final class TranslationRun {
  /** Ends a list of links. */
  static final int NO_LINK = -1;

  /** What lies between a table's factors then stays in the cache. */
  private static final int MOST_USES = 1 << 11;

  /** The boxes at both ends, and by target entry the translations that lead to it. */
  record Links(TurnedBoxes sources, TurnedBoxes targets, int[] first, int[] next, int[] signs) {}

  final int stretch;

  private final List<BoxSpectrum> sources = new ArrayList<>();
  private final List<BoxSpectrum> targets = new ArrayList<>();
  private int[] orders = new int[16];
  private int[] axes = new int[orders.length];
  private int[] signs = new int[orders.length];

  TranslationRun(int stretch) {
    this.stretch = stretch;
  }

  /** Whether a translation of this order may follow. */
  boolean takes(int order) {
    int size = sources.size();
    return size < MOST_USES && (size == 0 || order <= orders[size - 1]);
  }

  /** The sign is +1 along the axis with this number, and −1 against it. */
  void add(BoxSpectrum source, BoxSpectrum target, int order, int axis, int sign) {
    int use = sources.size();
    if (use == orders.length) {
      orders = Arrays.copyOf(orders, 2 * use);
      axes = Arrays.copyOf(axes, 2 * use);
      signs = Arrays.copyOf(signs, 2 * use);
    }
    sources.add(source);
    targets.add(target);
    orders[use] = order;
    axes[use] = axis;
    signs[use] = sign;
  }

  /** Notes in the boxes that they are needed in a stretch. */
  void useIn(int other) {
    sources.forEach(box -> box.useIn(other));
    targets.forEach(box -> box.useIn(other));
  }

  Links links(List<Direction> directions) {
    TurnedBoxes to = new TurnedBoxes(targets, orders, axes, directions);
    int[] first = new int[to.size()];
    int[] next = new int[targets.size()];
    Arrays.fill(first, NO_LINK);
    for (int use = 0; use < next.length; use++) {
      next[use] = first[to.entries[use]];
      first[to.entries[use]] = use;
    }
    return new Links(new TurnedBoxes(sources, orders, axes, directions), to, first, next, signs);
  }
}
