package org.layeredfmm.internal.accuracy;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.layeredfmm.internal.math.Norms;
import org.layeredfmm.model.FieldErrors;

/** The targets whose estimated error misses a goal: those that the next pass computes again. */
public final class Shortfall implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * A layer is left alone if it meets the goal but for single targets within this factor. The
   * promise allows them thirty, but a corner of a box can be worse than its estimate.
   */
  private static final double SLACK = 3;

  private final double goal;

  /** Of the layers and fields that need another pass. */
  private final HashMap<ErrorTally.Group, Double> quartiles = new HashMap<>();

  private final long count;
  private final double excess;

  Shortfall(ErrorTally tally, double goal) {
    this.goal = goal;
    List<RelativeErrors.Targets> missing = new ArrayList<>();
    tally
        .relativeErrors()
        .forEach(
            (group, errors) -> {
              FieldErrors summary = errors.summary();
              if (!summary.areWithin(goal) || summary.worst() > SLACK * goal) {
                List<RelativeErrors.Targets> here =
                    errors.relative().stream().filter(each -> each.error() > goal).toList();
                if (missing.addAll(here)) {
                  quartiles.put(group, errors.quartile());
                }
              }
            });
    count = RelativeErrors.count(missing);
    excess =
        count == 0
            ? 0
            : RelativeErrors.quantile(missing, RelativeErrors.Targets::error, 0.9) / goal;
  }

  /** Their number, where one that misses in E and in H counts twice. */
  long count() {
    return count;
  }

  /** The factor by which nine in ten of them miss at most. The rest may take one more pass. */
  double excess() {
    return excess;
  }

  /** Whether any of them lies in a layer. */
  public boolean touches(int layer) {
    return quartiles.keySet().stream().anyMatch(group -> group.layer() == layer);
  }

  /** Those among some targets, given the layer of each. */
  public int[] among(EstimatedFields fields, IntUnaryOperator layerOf) {
    List<FieldKind> kinds = fields.kinds();
    return IntStream.range(0, fields.size())
        .filter(
            i -> kinds.stream().anyMatch(kind -> misses(fields, kind, i, layerOf.applyAsInt(i))))
        .toArray();
  }

  private boolean misses(EstimatedFields fields, FieldKind kind, int target, int layer) {
    Double quartile = quartiles.get(new ErrorTally.Group(layer, kind));
    double size = ErrorTally.rounded(Norms.ofVector(fields.vectors(kind), target));
    return quartile != null
        && RelativeErrors.relative(ErrorTally.rounded(fields.error(kind, target)), size, quartile)
            > goal;
  }
}
