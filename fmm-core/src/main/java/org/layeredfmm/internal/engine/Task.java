package org.layeredfmm.internal.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.layeredfmm.internal.exchange.Parcel;
import org.layeredfmm.internal.solve.FieldSteps;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.internal.terms.Interaction;

/**
 * One interaction at one block of targets.
 *
 * @param weight a rough guess at its time, which decides only when it starts
 */
record Task(Block block, Interaction interaction, long weight) {
  /** A source of a reaction component's halo costs about as much as so many free-space targets. */
  private static final int HALO_WEIGHT = 3;

  private static final int BLOCKS_PER_THREAD = 4;

  /**
   * All tasks of a pass, in the order in which to start them. The heaviest go first, so that
   * threads end together; but a few blocks at a time, so that few contributions wait for their sum.
   * One thread takes them term by term, so that none waits and tables are soon done with.
   *
   * @param parcels by partition
   */
  static List<Task> inOrder(
      FieldSteps steps, List<Block> targets, List<List<Parcel>> parcels, int threads) {
    List<Block> blocks =
        targets.stream().sorted(Comparator.comparingInt(block -> -block.size())).toList();
    if (threads == 1) {
      return steps.interactions().stream()
          .flatMap(
              each ->
                  blocks.stream()
                      .filter(block -> block.layer() == each.targetLayer())
                      .map(block -> new Task(block, each, 0)))
          .toList();
    }
    int atOnce = (int) Math.min(blocks.size(), (long) BLOCKS_PER_THREAD * threads);
    List<Task> tasks = new ArrayList<>();
    for (int first = 0; first < blocks.size(); first += atOnce) {
      blocks.subList(first, Math.min(blocks.size(), first + atOnce)).stream()
          .flatMap(
              block ->
                  steps.interactionsAt(block.layer()).stream()
                      .map(each -> of(block, each, parcels.get(block.partition()))))
          .sorted(Comparator.comparingLong(task -> -task.weight))
          .forEachOrdered(tasks::add);
    }
    return tasks;
  }

  private static Task of(Block block, Interaction interaction, List<Parcel> parcels) {
    long halo =
        parcels.stream()
            .filter(parcel -> parcel.layer() == interaction.sourceLayer())
            .mapToLong(parcel -> parcel.trees().get(interaction.sourceView()).cloud.size())
            .sum();
    return new Task(
        block, interaction, interaction.isFreeSpace() ? block.size() : HALO_WEIGHT * halo);
  }
}
