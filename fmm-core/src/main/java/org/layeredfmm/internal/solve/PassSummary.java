package org.layeredfmm.internal.solve;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import org.layeredfmm.internal.accuracy.ErrorTally;
import org.layeredfmm.internal.simd.Simd;

/**
 * All that is gathered of the fields after a pass.
 *
 * @param kernel the kernels that computed them: "vector" only if no machine lacked those
 */
public record PassSummary(ErrorTally tally, long singularPoints, int highestOrder, String kernel)
    implements Serializable {
  /** The summary of all blocks, from theirs in any order. */
  public static PassSummary of(List<PassSummary> blocks) {
    ErrorTally tally = new ErrorTally();
    blocks.forEach(block -> tally.merge(block.tally));
    return new PassSummary(
        tally,
        blocks.stream().mapToLong(PassSummary::singularPoints).sum(),
        blocks.stream().mapToInt(PassSummary::highestOrder).max().orElse(0),
        blocks.stream()
            .map(PassSummary::kernel)
            .min(Comparator.naturalOrder())
            .orElse(Simd.name()));
  }
}
