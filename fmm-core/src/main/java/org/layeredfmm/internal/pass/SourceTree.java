package org.layeredfmm.internal.pass;

import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.tree.Boxes;

/**
 * Sources as an evaluation sees them. A box that is translated either brings its multipole
 * expansion or has its points in the cloud; so has every box of a near pair.
 */
public final class SourceTree {
  public final Boxes boxes;
  public final SourceCloud cloud;

  /** By box; empty where none is given. */
  public final double[][] multipoles;

  public SourceTree(Boxes boxes, SourceCloud cloud, double[][] multipoles) {
    this.boxes = boxes;
    this.cloud = cloud;
    this.multipoles = multipoles;
  }
}
