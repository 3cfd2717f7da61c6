package org.layeredfmm.internal.pass;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.green.Separation;
import org.layeredfmm.internal.math.Norms;
import org.layeredfmm.internal.tree.BoxPairs;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.model.Complex;

/**
 * Estimates the errors of the pairs that are not translated, in the way of {@link BoxErrors}.
 *
 * <p>Between boxes that touch, the field varies too much for one number to serve all targets. So
 * each target walks down the source tree until a box is well apart from it. Within a wavelength it
 * adds up strength/distance³, which is cheap, and scales the sum by the true field of its largest
 * term.
 */
final class NearErrors {
  /** A box acts as one dipole from this many of its radii away. */
  private static final double APART = 1.5;

  /** Nor does it if waves lose more than this many nepers along its radius. */
  private static final double MOST_LOSS = 1;

  /** Nine targets in ten get less than this share of a table's tolerance. */
  private static final double TABLE_SHARE = 0.3;

  /** A sum of n terms errs by about √n times this. */
  private static final double SUMMATION = 2e-17;

  private final BoxErrors sums;
  private final Kernel kernel;
  private final SourceTree sources;
  private final Extents targetExtents;
  private final Extents sourceExtents;
  private final double loss;
  private final double staticRangeSquared;
  private final BoxPairs touching = new BoxPairs();
  private final StaticSum[] staticSums;

  // The target in hand.
  private double x;
  private double y;
  private double z;
  private double share;
  private final double[] errors = new double[2];

  NearErrors(BoxErrors sums, SourceTree sources) {
    this.sums = sums;
    this.sources = sources;
    kernel = sums.kernel;
    targetExtents = new Extents(kernel.grid(), sums.targets, false, 0);
    sourceExtents = new Extents(kernel.grid(), sources.boxes, kernel.mirrored(), kernel.gap());
    Complex target = kernel.targetBasis().wavenumber();
    Complex source = kernel.sourceBasis().wavenumber();
    loss = Math.max(target.im(), source.im());
    double staticRange = 2 / Math.min(target.abs(), source.abs());
    staticRangeSquared = staticRange * staticRange;
    staticSums =
        IntStream.range(0, 2)
            .filter(kind -> sources.strengths[kind] > 0)
            .mapToObj(StaticSum::new)
            .toArray(StaticSum[]::new);
  }

  /** The relative error of a near sum over so many sources, apart from each pair's rounding. */
  static double share(Kernel kernel, int sources) {
    return TABLE_SHARE * kernel.nearTolerance() + SUMMATION * Math.sqrt(sources);
  }

  /**
   * A pair that is left out errs by all of its field, which is largest between its nearest points.
   */
  void addDropped(int target, int source) {
    addBoxes(target, source, 1, 1);
  }

  void addNear(int target, int source) {
    double radii = targetExtents.radius(target) + sourceExtents.radius(source);
    double squares = 0;
    for (int axis = 0; axis < 3; axis++) {
      double offset = targetExtents.middle(target, axis) - sourceExtents.middle(source, axis);
      squares += offset * offset;
    }
    if (squares > radii * radii && loss * radii <= MOST_LOSS) {
      addBoxes(target, source, 0.25, share(kernel, sources.boxes.count(source)));
    } else {
      touching.add(target, source, 0);
    }
  }

  /** Measures between two points that lie this share of the way from the middles to the nearest. */
  private void addBoxes(int target, int source, double inward, double fieldShare) {
    double[] offsets = new double[3];
    double targetZ = 0;
    for (int axis = 0; axis < 3; axis++) {
      double offset = targetExtents.middle(target, axis) - sourceExtents.middle(source, axis);
      double halves = targetExtents.half(target, axis) + sourceExtents.half(source, axis);
      double closer =
          halves == 0 ? 0 : Math.copySign(inward * Math.min(1, Math.abs(offset) / halves), offset);
      offsets[axis] = offset - closer * halves;
      targetZ = targetExtents.middle(target, axis) - closer * targetExtents.half(target, axis);
    }
    measure(offsets[0] * offsets[0] + offsets[1] * offsets[1], targetZ, targetZ - offsets[2]);
    sums.addMeasured(
        sums.errors,
        target,
        fieldShare,
        sources.strengths[2 * source],
        sources.strengths[2 * source + 1]);
  }

  private void measure(double rhoSquared, double targetZ, double seenZ) {
    sums.unit.measure(
        Math.sqrt(rhoSquared), targetZ, kernel.mirrored() ? -seenZ - kernel.gap() : seenZ);
  }

  /** Adds the errors of the pairs that touch to their targets. */
  void finish(TargetCloud targets) {
    touching.sortByTarget();
    for (int first = 0, end = 0; first < touching.size(); first = end) {
      int box = touching.target(first);
      int count = 0;
      for (; end < touching.size() && touching.target(end) == box; end++) {
        count += sources.boxes.count(touching.source(end));
      }
      share = share(kernel, count);
      for (int i = sums.targets.start(box); i < sums.targets.end(box); i++) {
        x = targets.x[i];
        y = targets.y[i];
        z = targets.z[i];
        for (int pair = first; pair < end; pair++) {
          visit(touching.source(pair));
        }
        for (StaticSum sum : staticSums) {
          sum.flush();
        }
        targets.addErrors(i, errors[0], errors[1]);
        Arrays.fill(errors, 0);
      }
    }
  }

  private void visit(int box) {
    double dx = x - sourceExtents.middle(box, 0);
    double dy = y - sourceExtents.middle(box, 1);
    double seenZ = sourceExtents.middle(box, 2);
    double rhoSquared = dx * dx + dy * dy;
    double squared = rhoSquared + (z - seenZ) * (z - seenZ);
    double radius = sourceExtents.radius(box);
    Boxes boxes = sources.boxes;
    boolean leaf = boxes.firstChild(box) == 0;
    // A box of one point is no nearer to itself than rounding puts its middle.
    if (radius > 0
        && squared >= APART * APART * radius * radius
        && (leaf || loss * radius <= MOST_LOSS)) {
      add(rhoSquared, squared, seenZ, sources.strengths[2 * box], sources.strengths[2 * box + 1]);
    } else if (boxes.isOnePoint(box)) {
      addPoint(boxes.start(box), sources.strengths[2 * box], sources.strengths[2 * box + 1]);
    } else if (leaf) {
      for (int j = boxes.start(box); j < boxes.end(box); j++) {
        addPoint(
            j,
            Norms.ofVector(sources.cloud.electric, j),
            Norms.ofVector(sources.cloud.magnetic, j));
      }
    } else {
      for (int child = boxes.firstChild(box); child < boxes.childrenEnd(box); child++) {
        visit(child);
      }
    }
  }

  private void addPoint(int source, double electric, double magnetic) {
    SourceCloud cloud = sources.cloud;
    double dx = x - cloud.x[source];
    double dy = y - cloud.y[source];
    double seenZ = kernel.mirrored() ? -cloud.z[source] - kernel.gap() : cloud.z[source];
    double rhoSquared = dx * dx + dy * dy;
    double squared = rhoSquared + (z - seenZ) * (z - seenZ);
    if (squared >= Separation.SINGULAR * Separation.SINGULAR) {
      add(rhoSquared, squared, seenZ, electric, magnetic);
    }
  }

  private void add(
      double rhoSquared, double squared, double seenZ, double electric, double magnetic) {
    if (squared > staticRangeSquared) {
      measure(rhoSquared, z, seenZ);
      sums.addMeasured(errors, 0, share, electric, magnetic);
    } else {
      for (StaticSum sum : staticSums) {
        sum.add(sum.kind == 0 ? electric : magnetic, rhoSquared, squared, seenZ);
      }
    }
  }

  /** Σ (strength/distance³)² over the sources of one kind, and its largest term. */
  private final class StaticSum {
    final int kind;

    /** Strengths count in units of the whole tree's, which keeps their squares in range. */
    private final double perStrength;

    private double sum;
    private double largest;
    private double largestStrength;
    private double largestRhoSquared;
    private double largestZ;

    StaticSum(int kind) {
      this.kind = kind;
      perStrength = 1 / sources.strengths[kind];
    }

    void add(double strength, double rhoSquared, double squared, double seenZ) {
      double scaled = strength * perStrength;
      double term = scaled * scaled / (squared * squared * squared);
      sum += term;
      if (term > largest) {
        largest = term;
        largestStrength = strength;
        largestRhoSquared = rhoSquared;
        largestZ = seenZ;
      }
    }

    void flush() {
      if (largest > 0) {
        double strength = largestStrength * Math.sqrt(sum / largest);
        measure(largestRhoSquared, z, largestZ);
        sums.addMeasured(errors, 0, share, kind == 0 ? strength : 0, kind == 0 ? 0 : strength);
      }
      sum = 0;
      largest = 0;
    }
  }
}
