package org.layeredfmm.internal.solve;

import java.util.stream.IntStream;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.pass.Evaluation;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.internal.terms.Interaction;

/**
 * What one interaction adds at one block: fields at some of its points and, for a reaction
 * component, local expansions at the top of its tree. Those of all components are added before they
 * pass down, so the work at the points does not grow with the number of components.
 */
public final class Contribution {
  /** The points with a field, as positions in the order of the interaction's tree. */
  final int[] positions;

  /** Their fields, in the tree's frame. */
  final double[] electric;

  final double[] magnetic;
  final int[] boxes;
  final double[][] locals;

  /** The positions at which an infinite term was left out. */
  final int[] singular;

  final int highestOrder;

  private final int interaction;
  private final int partition;
  private final double seconds;

  Contribution(
      Interaction interaction,
      Block block,
      TargetCloud fields,
      Evaluation evaluation,
      long startNanos) {
    this.interaction = interaction.index();
    partition = block.partition();
    positions =
        IntStream.range(0, fields.size())
            .filter(i -> !isZero(fields.electric, i) || !isZero(fields.magnetic, i))
            .toArray();
    electric = select(fields.electric, positions);
    magnetic = select(fields.magnetic, positions);
    double[][] deferred = evaluation.deferredLocals();
    boxes = IntStream.range(0, deferred.length).filter(box -> deferred[box].length > 0).toArray();
    locals = IntStream.of(boxes).mapToObj(box -> deferred[box]).toArray(double[][]::new);
    singular = evaluation.singular().stream().toArray();
    highestOrder = evaluation.highestOrder();
    seconds = (System.nanoTime() - startNanos) * 1e-9;
  }

  public int interaction() {
    return interaction;
  }

  public int partition() {
    return partition;
  }

  /** The time that it took. */
  public double seconds() {
    return seconds;
  }

  private static boolean isZero(double[] vectors, int point) {
    for (int at = 6 * point; at < Math.min(6 * point + 6, vectors.length); at++) {
      if (vectors[at] != 0) {
        return false;
      }
    }
    return true;
  }

  private static double[] select(double[] vectors, int[] points) {
    if (vectors.length == 0 || vectors.length == 6 * points.length) {
      return vectors;
    }
    double[] selected = new double[6 * points.length];
    for (int i = 0; i < points.length; i++) {
      System.arraycopy(vectors, 6 * points[i], selected, 6 * i, 6);
    }
    return selected;
  }
}
