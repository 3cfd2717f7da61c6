package org.layeredfmm.internal.accuracy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.math.Norms;
import org.layeredfmm.model.FieldErrors;
import org.layeredfmm.model.Verdict;

/** Holds a result against reference fields that have an error of their own. */
public final class Comparison {
  /** A result fails only if it is off by more than this many times the reference's estimate. */
  private static final double BENEFIT_OF_THE_DOUBT = 10;

  private final EstimatedFields found;
  private final EstimatedFields reference;
  private final int[] layers;

  /** There must be a target. The errors of {@code found} are not looked at. */
  public Comparison(EstimatedFields found, EstimatedFields reference, int[] layers) {
    this.found = found;
    this.reference = reference;
    this.layers = layers;
  }

  public Verdict verdict(double tolerance) {
    List<FieldKind> kinds = found.kinds();
    Verdict.Outcome outcome = Verdict.Outcome.UNDECIDED;
    if (kinds.stream().allMatch(kind -> errors(kind, 1).areWithin(tolerance))) {
      outcome = Verdict.Outcome.PASSED;
    } else if (!kinds.stream()
        .allMatch(kind -> errors(kind, -BENEFIT_OF_THE_DOUBT).areWithin(tolerance))) {
      outcome = Verdict.Outcome.FAILED;
    }
    return new Verdict(outcome, layers.length, measured(FieldKind.E), measured(FieldKind.H));
  }

  private Optional<FieldErrors> measured(FieldKind kind) {
    return found.kinds().contains(kind) ? Optional.of(errors(kind, 0)) : Optional.empty();
  }

  /** The errors, with a multiple of the reference's own added to each target's. */
  private FieldErrors errors(FieldKind kind, double doubt) {
    double[] exact = reference.vectors(kind);
    double[] misses = new double[exact.length];
    Arrays.setAll(misses, at -> found.vectors(kind)[at] - exact[at]);
    Map<Integer, List<RelativeErrors.Targets>> byLayer = new TreeMap<>();
    for (int i = 0; i < layers.length; i++) {
      double miss = Math.max(0, Norms.ofVector(misses, i) + doubt * reference.error(kind, i));
      byLayer
          .computeIfAbsent(layers[i], absent -> new ArrayList<>())
          .add(
              new RelativeErrors.Targets(
                  Norms.ofVector(exact, i), miss < Sommerfeld.UNDERFLOW ? 0 : miss, 1));
    }
    return RelativeErrors.summary(byLayer.values().stream().map(RelativeErrors::new).toList());
  }
}
