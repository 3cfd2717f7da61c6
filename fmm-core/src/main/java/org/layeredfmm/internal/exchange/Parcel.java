package org.layeredfmm.internal.exchange;

import org.layeredfmm.internal.pass.SourceTree;
import org.layeredfmm.internal.terms.ByView;

/**
 * The answer to a {@link Request}: multipole expansions of far boxes, and the halo's sources.
 *
 * @param owner the partition or the group of the sources
 * @param layer their layer
 * @param destination the requester
 * @param drivesCutoffMode whether any of the owner's sources drives a cavity's mode that is at
 *     cutoff
 */
public record Parcel(
    int owner, int layer, int destination, ByView<SourceTree> trees, boolean drivesCutoffMode) {
  public Parcel(int owner, int layer, int destination, ByView<SourceTree> trees) {
    this(owner, layer, destination, trees, false);
  }

  public Parcel drivingCutoffMode() {
    return new Parcel(owner, layer, destination, trees, true);
  }
}
