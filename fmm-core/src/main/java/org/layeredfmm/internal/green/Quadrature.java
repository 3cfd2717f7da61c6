package org.layeredfmm.internal.green;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.layeredfmm.internal.cache.Interruption;
import org.layeredfmm.model.InvalidInputException;

/**
 * The probe integrals along one contour. The step on each segment is halved until a further halving
 * changes none of them by more than the tolerance, or than rounding does.
 */
final class Quadrature {
  /** A smooth integrand converges within these levels. */
  private static final int USUAL_LEVELS = 4;

  private static final int MOST_LEVELS = 11;

  /** Bounds the time and memory of one rule: some ten thousand wavelengths fit on a segment. */
  private static final int MOST_NODES_IN_A_LEVEL = 800_000;

  /**
   * Each halving squares the error of the rule, but only averages the noise in the densities. So a
   * change that two halvings have shrunk by less than this is noise, if it is also small.
   */
  private static final double LEAST_PROGRESS = 30;

  /** The largest change that may be noise, as a share of the terms' magnitudes. */
  private static final double LOUDEST_NOISE = 1e-9;

  private final Probes probes;
  private final Function<Stretch, Nodes> densities;
  private final List<Refinement> parts = new ArrayList<>();
  private final List<Probes.Sample> panels = new ArrayList<>();
  private final double rounding;
  private final double length;
  private final double[] sums;
  private final double[] magnitudes;
  private double[] allowed;

  Quadrature(Contour contour, Probes probes, Function<Stretch, Nodes> densities, double tolerance) {
    this.probes = probes;
    this.densities = densities;
    sums = new double[probes.sumCount()];
    magnitudes = new double[probes.magnitudeCount()];
    length = contour.segments().stream().mapToDouble(segment -> segment.map().plateau()).sum();
    rounding = probes.rounding(length);
    for (Segment segment : contour.segments()) {
      requireAffordable(segment);
      parts.add(new Refinement(segment));
    }
    for (Nodes panel :
        contour.line().map(line -> line.rules(probes, densities)).orElse(List.of())) {
      panels.add(probes.sample(panel));
    }
    do {
      Arrays.fill(sums, 0);
      Arrays.fill(magnitudes, 0);
      parts.forEach(part -> add(part.sums, part.magnitudes));
      panels.forEach(panel -> add(panel.sums(), panel.magnitudes()));
      allowed = probes.allowance(sums, magnitudes, tolerance / parts.size(), rounding);
    } while (refine(contour));
  }

  private void add(double[] moreSums, double[] moreMagnitudes) {
    Arrays.setAll(sums, i -> sums[i] + moreSums[i]);
    Arrays.setAll(magnitudes, i -> magnitudes[i] + moreMagnitudes[i]);
  }

  /** Refines the segments that need it, and returns whether there were any. */
  private boolean refine(Contour contour) {
    boolean any = false;
    for (int i = 0; i < parts.size(); i++) {
      Refinement part = parts.get(i);
      if (!part.hasSettled()) {
        any = true;
        if (i == 0 && part.levels.size() == USUAL_LEVELS && part.segment.map().approach() == 0) {
          // The usual map hurries past tiny kρ, where a static or a resonant field may have weight.
          parts.set(0, new Refinement(part.segment.resolving(contour.innermost())));
        } else {
          part.halve();
        }
      }
    }
    return any;
  }

  private void requireAffordable(Segment segment) {
    if (segment.nodeCount(0) > MOST_NODES_IN_A_LEVEL / 2) {
      throw new InvalidInputException(
          ("the points are too many wavelengths apart for %s: its integral needs %s nodes;"
                  + " the limit is %s")
              .formatted(probes, segment.nodeCount(0), MOST_NODES_IN_A_LEVEL / 2));
    }
  }

  /** Returns the radial functions at the first separation, as re, im, re, im. */
  double[] values() {
    return Arrays.copyOf(sums, 2 * probes.functions().count());
  }

  /** Returns their sizes and errors. Along a long path the terms' errors partly average out. */
  Gauge gauge() {
    double[] sizes = new double[probes.functions().groupCount()];
    probes.functions().groupSizes(sums, 0, sizes);
    double[] errors = new double[sizes.length];
    for (int g = 0; g < sizes.length; g++) {
      errors[g] = rounding * Math.max(sizes[g], magnitudes[g] / Math.sqrt(1 + length));
      for (Refinement part : parts) {
        errors[g] += part.noisy ? part.changeAgo(0)[g] + part.changeAgo(1)[g] : 0;
      }
    }
    return new Gauge(sizes, errors);
  }

  /** Returns the sizes of the functions times (kρ·distance)ⁿ/n!, for the highest power n. */
  double[] highestTerm(double distance) {
    return probes.highestSizes(sums, distance);
  }

  /** The last level only served as the proof: the rule consists of those before it. */
  Nodes rule() {
    record Kept(Nodes nodes, int index, double step) {}
    List<Kept> kept = new ArrayList<>();
    for (Refinement part : parts) {
      int last = part.levels.size() - 2;
      for (List<Probes.Sample> level : part.levels.subList(0, last + 1)) {
        for (Probes.Sample sample : level) {
          for (int i = 0; i < sample.nodes().count; i++) {
            if (!probes.negligible(sample, i, allowed)) {
              kept.add(new Kept(sample.nodes(), i, part.segment.stepAt(last)));
            }
          }
        }
      }
    }
    for (Probes.Sample panel : panels) {
      for (int i = 0; i < panel.nodes().count; i++) {
        kept.add(new Kept(panel.nodes(), i, 1));
      }
    }
    Nodes rule = Nodes.blank(kept.size());
    for (int i = 0; i < rule.count; i++) {
      rule.set(i, kept.get(i).nodes, kept.get(i).index, kept.get(i).step);
    }
    return rule;
  }

  /** The probe integrals over one segment, at the finest level so far. */
  private final class Refinement {
    private final Segment segment;
    private final List<List<Probes.Sample>> levels = new ArrayList<>();
    private final double[] sums = new double[probes.sumCount()];
    private final double[] magnitudes = new double[probes.magnitudeCount()];

    /** For each level, how much it changed each group of the sums. */
    private final List<double[]> changes = new ArrayList<>();

    private boolean noisy;

    Refinement(Segment segment) {
      this.segment = segment;
      halve();
      halve();
    }

    double[] changeAgo(int halvings) {
      return changes.get(changes.size() - 1 - halvings);
    }

    /** Not so if any change is NaN. */
    boolean hasSettled() {
      noisy = false;
      for (int i = 0; i < allowed.length; i++) {
        double change = changeAgo(0)[i];
        if (!(change <= allowed[i])) {
          noisy =
              levels.size() > USUAL_LEVELS
                  && change <= LOUDEST_NOISE * Quadrature.this.magnitudes[i]
                  && changeAgo(2)[i] < LEAST_PROGRESS * Math.max(change, changeAgo(1)[i]);
          if (!noisy) {
            return false;
          }
        }
      }
      return true;
    }

    void halve() {
      int level = levels.size();
      if (level >= MOST_LEVELS || segment.nodeCount(level) > MOST_NODES_IN_A_LEVEL) {
        throw new InvalidInputException(
            ("the integral of %s does not settle: the stack's response is too sharp for double"
                    + " precision. Give its layers a little more loss")
                .formatted(probes));
      }
      double step = segment.stepAt(level);
      double[] change = new double[sums.length];
      Arrays.setAll(change, i -> -sums[i] / 2);
      Arrays.setAll(magnitudes, i -> magnitudes[i] / 2);
      List<Probes.Sample> samples = new ArrayList<>();
      for (Stretch stretch : segment.stretches(level)) {
        Interruption.check();
        Probes.Sample sample = probes.sample(densities.apply(stretch));
        samples.add(sample);
        Arrays.setAll(change, i -> change[i] + step * sample.sums()[i]);
        Arrays.setAll(magnitudes, i -> magnitudes[i] + step * sample.magnitudes()[i]);
      }
      Arrays.setAll(sums, i -> sums[i] + change[i]);
      levels.add(samples);
      changes.add(probes.sizes(change));
    }
  }
}
