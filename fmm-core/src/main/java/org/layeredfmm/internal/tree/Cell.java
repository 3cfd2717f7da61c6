package org.layeredfmm.internal.tree;

import java.io.Serializable;

/**
 * A box of a grid's finest level. Cells compare as their interleaved bits would: in Morton order.
 */
public record Cell(long x, long y, long z) implements Comparable<Cell>, Serializable {
  @Override
  public int compareTo(Cell other) {
    int inX = Long.numberOfLeadingZeros(x ^ other.x);
    int inY = Long.numberOfLeadingZeros(y ^ other.y);
    int inZ = Long.numberOfLeadingZeros(z ^ other.z);
    if (inZ <= inX && inZ <= inY) {
      return Long.compare(z, other.z);
    }
    return inY <= inX ? Long.compare(y, other.y) : Long.compare(x, other.x);
  }

  /** The position of the first bit in which the two Morton keys differ; 0 if they are equal. */
  int firstDifference(Cell other) {
    int inX = 3 * (Long.SIZE - Long.numberOfLeadingZeros(x ^ other.x)) - 2;
    int inY = 3 * (Long.SIZE - Long.numberOfLeadingZeros(y ^ other.y)) - 1;
    int inZ = 3 * (Long.SIZE - Long.numberOfLeadingZeros(z ^ other.z));
    return Math.max(inX, Math.max(inY, inZ));
  }

  /** This cell with the bits of its Morton key below the given position cleared. */
  Cell roundedDown(int position) {
    return new Cell(
        x & (-1L << ((position + 1) / 3)),
        y & (-1L << (position / 3)),
        z & (-1L << ((position - 1) / 3)));
  }

  /** How many levels above the finest the smallest box lies that holds both cells. */
  public int levelsToCommonBox(Cell other) {
    return (firstDifference(other) + 2) / 3;
  }
}
