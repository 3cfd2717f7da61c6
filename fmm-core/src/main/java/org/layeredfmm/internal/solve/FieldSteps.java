package org.layeredfmm.internal.solve;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.layeredfmm.internal.exchange.Outline;
import org.layeredfmm.internal.exchange.Parcel;
import org.layeredfmm.internal.exchange.Request;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.internal.terms.BlockMoments;
import org.layeredfmm.internal.terms.Interaction;

/**
 * The steps of one pass, in the order in which an engine calls them. Each is a pure function of its
 * arguments and may run on any thread or machine.
 */
public interface FieldSteps {
  /** Says what a block of targets needs of some owners of sources. */
  List<Request> requests(Block targets, List<Outline> outlines);

  /** Runs the upward passes of a block of sources, and answers all requests to it. */
  List<Parcel> parcels(Block sources, BlockMoments moments, List<Request> requests);

  /** The terms of the field that are asked for and have both sources and targets. */
  List<Interaction> interactions();

  /** Those of them whose targets lie in a layer. */
  default List<Interaction> interactionsAt(int layer) {
    return interactions().stream().filter(each -> each.targetLayer() == layer).toList();
  }

  /**
   * One term of the field at a block of its target layer.
   *
   * @param moments the block's own, which count only if it holds sources
   * @param parcels all parcels for this block, in any order
   */
  Contribution evaluate(
      Interaction interaction, Block targets, BlockMoments moments, List<Parcel> parcels);

  /** What {@link #evaluate} takes of one set of moments. */
  record Sources(BlockMoments moments, List<Parcel> parcels) {}

  /**
   * The same for several sets of moments, which may share work.
   *
   * @param progress may hear now and then how far it has come, from 0 to 1
   */
  default List<Contribution> evaluateAll(
      Interaction interaction, Block targets, List<Sources> sets, DoubleConsumer progress) {
    return sets.stream()
        .map(set -> evaluate(interaction, targets, set.moments, set.parcels))
        .toList();
  }

  /** Starts the sum of the contributions at a block of targets. */
  Reduction reduction(Block targets);

  /**
   * The fields at a block of targets, from its contributions in any order. They stay as they are.
   */
  default BlockFields reduce(Block targets, List<Contribution> contributions) {
    Reduction sum = reduction(targets);
    contributions.stream()
        .sorted(Comparator.comparingInt(Contribution::interaction))
        .forEachOrdered(each -> sum.add(each.withCopiedLocals()));
    return sum.finish();
  }
}
