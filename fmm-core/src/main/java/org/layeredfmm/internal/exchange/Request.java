package org.layeredfmm.internal.exchange;

import org.layeredfmm.internal.terms.LayerView;

/** What a target block needs of one source block. It depends on geometry alone. */
public final class Request {
  /** Set in a need that asks for a box's points and for the tree below it. */
  public static final int POINTS = 1 << 8;

  /** The bits of a need that give the order of the multipole expansion; 0 asks for none. */
  public static final int ORDER = POINTS - 1;

  public final int requester;

  /** By {@link LayerView#slot}: the boxes of the owner's tree at which a traversal ended. */
  public final int[][] boxes = new int[LayerView.SLOTS][0];

  /** What is needed of each of them. */
  public final int[][] needs = new int[LayerView.SLOTS][0];

  private final int owner;

  public Request(int requester, int owner) {
    this.requester = requester;
    this.owner = owner;
  }

  /** The partition of the sources. */
  public int owner() {
    return owner;
  }
}
