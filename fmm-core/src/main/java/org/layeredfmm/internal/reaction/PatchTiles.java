package org.layeredfmm.internal.reaction;

import java.util.BitSet;
import org.layeredfmm.internal.near.NearPairs;
import org.layeredfmm.internal.pass.TiledSum;
import org.layeredfmm.internal.simd.CellKernel;

/** Hands near pairs to the patches, a full tile of sources at a time. */
final class PatchTiles extends TiledSum {
  final NearPairs patches;

  PatchTiles(NearPairs patches) {
    super(CellKernel.WIDTH);
    this.patches = patches;
  }

  @Override
  protected void sumTile(int count, int padded, int targetStart, int targetEnd) {
    patches.add(targetStart, targetEnd, members, count);
  }

  @Override
  public BitSet finish() {
    super.finish();
    return patches.finish();
  }
}
