package org.layeredfmm.internal.accuracy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.layeredfmm.internal.layout.Census;
import org.layeredfmm.internal.stack.Surface;
import org.layeredfmm.model.FieldErrors;
import org.layeredfmm.model.Medium;

/** Says which field misses the tolerance, why, and what the user can do about it. */
public final class AccuracyWarnings {
  /**
   * From this many nepers on, a Sommerfeld integral has lost four digits to its own cancellation.
   */
  private static final double FAR_SIDEWAYS = 9;

  private final Medium medium;
  private final Census sources;
  private final Census targets;

  public AccuracyWarnings(Medium medium, Census sources, Census targets) {
    this.medium = medium;
    this.sources = sources;
    this.targets = targets;
  }

  /** One warning for each field whose estimated errors break the promise. */
  public List<String> of(ErrorTally tally, double tolerance) {
    Map<ErrorTally.Group, RelativeErrors> all = tally.relativeErrors();
    List<String> warnings = new ArrayList<>();
    for (FieldKind kind : FieldKind.values()) {
      all.entrySet().stream()
          .filter(each -> each.getKey().kind() == kind)
          .map(each -> Map.entry(each.getKey().layer(), each.getValue().summary()))
          .filter(each -> !each.getValue().areWithin(tolerance))
          .max(
              Comparator.<Map.Entry<Integer, FieldErrors>>comparingDouble(
                      each -> each.getValue().ninthDecile())
                  .thenComparing(Map.Entry::getKey))
          .ifPresent(
              worst -> warnings.add(warning(kind, worst.getKey(), worst.getValue(), tolerance)));
    }
    return warnings;
  }

  private String warning(FieldKind kind, int layer, FieldErrors errors, double tolerance) {
    return String.format(
        Locale.ROOT,
        "%s may miss the tolerance %s in layer %d: its estimated error is %.0e for nine targets in ten, and %.0e for the worst. %s",
        kind,
        Tolerances.label(tolerance),
        layer,
        Math.min(1, errors.ninthDecile()),
        Math.min(1, errors.worst()),
        cause(kind));
  }

  private String cause(FieldKind kind) {
    double nepers = SidewaysLoss.nepers(medium, sources, targets);
    if (nepers > FAR_SIDEWAYS) {
      return String.format(
          Locale.ROOT,
          "Targets lie up to %.0f skin depths to the side of the sources, where the field is weaker than the rounding of its integrals. Leave those targets out, or count their fields as noise.",
          nepers);
    }
    String remedy =
        kind == FieldKind.E
            ? "Give a small closed loop as one magnetic dipole, or ask for H alone."
            : "Give currents that nearly cancel by their difference, or ask for E alone.";
    return "The fields of the dipoles and of their reflections cancel to more digits than a double holds, or vanish by symmetry. "
        + remedy
        + (hasSourcesOnAnInterface()
            ? " Give tangential currents on a conductor the conductor's layer."
            : "");
  }

  private boolean hasSourcesOnAnInterface() {
    return Surface.all(medium).stream()
        .filter(surface -> sources.count(surface.layer()) > 0)
        .anyMatch(
            surface ->
                Arrays.stream(sources.heights(medium, surface)).anyMatch(height -> height == 0));
  }
}
