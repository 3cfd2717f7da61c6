package org.layeredfmm.internal.solve;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.layeredfmm.internal.accuracy.EstimatedFields;
import org.layeredfmm.internal.pass.Evaluation;

/**
 * What one interaction adds at one block.
 *
 * @param interaction its index
 * @param points the block's points that get a field here
 * @param fields their fields
 * @param deferred what the reduction still has to pass down the interaction's tree
 * @param singular the points at which an infinite term was left out
 * @param seconds the time that it took
 */
public record Contribution(
    int interaction,
    int[] points,
    EstimatedFields fields,
    Deferred deferred,
    int[] singular,
    int highestOrder,
    double seconds) {
  /** The same for a sum that overwrites its local expansions. */
  Contribution withCopiedLocals() {
    double[][] copies =
        Arrays.stream(deferred.locals).map(double[]::clone).toArray(double[][]::new);
    return new Contribution(
        interaction,
        points,
        fields,
        new Deferred(deferred.boxes, copies, deferred.errors),
        singular,
        highestOrder,
        seconds);
  }

  /**
   * Local expansions at the top of a reaction component's tree, and the estimated errors of whole
   * boxes. Those of all components are added before they pass down, so the work at the points does
   * not grow with the number of components.
   *
   * @param locals for each of the boxes; empty where it has none
   * @param errors of E and of H, for each of the boxes
   */
  public record Deferred(int[] boxes, double[][] locals, double[] errors) {
    static final Deferred NOTHING = new Deferred(new int[0], new double[0][], new double[0]);

    static Deferred of(Evaluation evaluation) {
      double[][] locals = evaluation.deferredLocals();
      double[] errors = evaluation.boxErrors();
      int[] boxes =
          IntStream.range(0, locals.length)
              .filter(
                  box -> locals[box].length > 0 || errors[2 * box] != 0 || errors[2 * box + 1] != 0)
              .toArray();
      double[] kept = new double[2 * boxes.length];
      Arrays.setAll(kept, at -> errors[2 * boxes[at / 2] + at % 2]);
      return new Deferred(
          boxes, IntStream.of(boxes).mapToObj(box -> locals[box]).toArray(double[][]::new), kept);
    }
  }
}
