package org.layeredfmm.internal.reaction;

import java.util.ArrayList;
import java.util.List;

/**
 * The boxes at one end of some translations, each once for every axis on which their offsets lie.
 * Opposite offsets share an axis. The entries run from high order to low, and a box's follow each
 * other, so that its spectrum is fetched once.
 */
final class TurnedBoxes {
  final BoxSpectrum[] boxes;
  final Direction[] directions;

  /** By translation: its entry. */
  final int[] entries;

  private final int[] orders;

  private int size;

  /** Takes, for each translation, its box, its order and the number of its axis. */
  TurnedBoxes(List<BoxSpectrum> ends, int[] ownOrders, int[] ownAxes, List<Direction> axes) {
    entries = new int[ends.size()];
    List<BoxSpectrum> distinct = new ArrayList<>();
    int[] highest = new int[ends.size()];
    for (int use = 0; use < entries.length; use++) {
      BoxSpectrum box = ends.get(use);
      if (box.list != this) {
        box.list = this;
        box.number = distinct.size();
        highest[box.number] = ownOrders[use];
        distinct.add(box);
      }
      entries[use] = box.number * axes.size() + ownAxes[use];
    }
    int[] bySlot = new int[distinct.size() * axes.size()];
    for (int slot : entries) {
      bySlot[slot] = 1;
    }
    boxes = new BoxSpectrum[entries.length];
    directions = new Direction[entries.length];
    orders = new int[entries.length];
    for (int slot = 0; slot < bySlot.length; slot++) {
      if (bySlot[slot] > 0) {
        int number = slot / axes.size();
        boxes[size] = distinct.get(number);
        directions[size] = axes.get(slot % axes.size());
        orders[size] = highest[number];
        bySlot[slot] = size++;
      }
    }
    for (int use = 0; use < entries.length; use++) {
      entries[use] = bySlot[entries[use]];
    }
  }

  int size() {
    return size;
  }

  /** The entries of the batch that starts at one. */
  int batchSize(int first) {
    return Math.min(SpectrumPanel.BOXES, size - first);
  }

  /** The order of that batch. */
  int batchOrder(int first) {
    return orders[first];
  }
}
