package org.layeredfmm.internal.solve;

import java.util.Map;
import org.layeredfmm.internal.accuracy.Neighbours;
import org.layeredfmm.internal.accuracy.Shortfall;
import org.layeredfmm.model.Progress;

/** An engine, as one solve sees it. It keeps the best fields so far, block by block. */
public interface PassRunner {
  /** The least that {@link RandomMoments} finds in any block of sources. */
  Neighbours neighbours();

  /** Computes all targets. */
  PassSummary runFirst(Pass pass, Progress progress);

  /** Computes some targets again, and returns the summary of all. */
  PassSummary runAgain(Pass pass, Shortfall targets, Progress progress);

  /** The time of each interaction, summed over its tasks and the passes so far. */
  Map<String, Double> stageSeconds();
}
