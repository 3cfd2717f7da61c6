package org.layeredfmm.internal.accuracy;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.layeredfmm.internal.math.Norms;
import org.layeredfmm.model.FieldErrors;

/**
 * The errors of one field in one layer, as the promise measures them: against a target's own field,
 * but at least against the lower quartile of the layer's fields.
 */
final class RelativeErrors {
  /** So many targets have a field of this size with this absolute error. */
  record Targets(double size, double error, long count) {}

  private final List<Targets> all;
  private final double quartile;

  RelativeErrors(List<Targets> all) {
    this.all = all;
    quartile = quantile(all, Targets::size, 0.25);
  }

  double quartile() {
    return quartile;
  }

  static double relative(double error, double size, double quartile) {
    return error == 0 ? 0 : error / Math.max(size, quartile);
  }

  /** The same targets with their errors made relative. */
  List<Targets> relative() {
    return all.stream()
        .map(each -> new Targets(1, relative(each.error, each.size, quartile), each.count))
        .toList();
  }

  FieldErrors summary() {
    return summary(List.of(this));
  }

  /** The L2 error of the worst layer, and the quantiles of all layers' targets together. */
  static FieldErrors summary(List<RelativeErrors> layers) {
    List<Targets> pooled = layers.stream().flatMap(layer -> layer.relative().stream()).toList();
    return new FieldErrors(
        layers.stream()
            .mapToDouble(
                layer -> relative(layer.norm(Targets::error), layer.norm(Targets::size), 0))
            .max()
            .orElse(0),
        quantile(pooled, Targets::error, 0.9),
        quantile(pooled, Targets::error, 1));
  }

  private double norm(ToDoubleFunction<Targets> value) {
    return all.stream()
        .mapToDouble(each -> Math.sqrt((double) each.count) * value.applyAsDouble(each))
        .reduce(0, Norms::add);
  }

  static long count(List<Targets> targets) {
    return targets.stream().mapToLong(Targets::count).sum();
  }

  /** Interpolates linearly between the sorted values, of which there must be one. */
  static double quantile(List<Targets> targets, ToDoubleFunction<Targets> value, double share) {
    List<Targets> sorted = targets.stream().sorted(Comparator.comparingDouble(value)).toList();
    double position = share * (count(targets) - 1);
    long rank = (long) position;
    double below = value.applyAsDouble(at(sorted, rank));
    double weight = position - rank;
    return weight == 0
        ? below
        : (1 - weight) * below + weight * value.applyAsDouble(at(sorted, rank + 1));
  }

  private static Targets at(List<Targets> sorted, long rank) {
    int i = 0;
    for (long upTo = sorted.get(0).count; upTo <= rank; upTo += sorted.get(i).count) {
      i++;
    }
    return sorted.get(i);
  }
}
