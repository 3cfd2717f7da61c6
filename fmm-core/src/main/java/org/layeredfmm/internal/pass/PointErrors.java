package org.layeredfmm.internal.pass;

import static org.layeredfmm.internal.simd.DecayKernel.ITEM;
import static org.layeredfmm.internal.simd.DecayKernel.WIDTH;

import java.util.Arrays;
import org.layeredfmm.internal.cache.Interruption;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.math.Norms;
import org.layeredfmm.internal.simd.DecayKernel;
import org.layeredfmm.internal.stack.Separation;
import org.layeredfmm.internal.tree.BoxPairs;
import org.layeredfmm.internal.tree.Boxes;

/**
 * Estimates the errors between small boxes that touch, target by target.
 *
 * <p>The sources round a target fall into shells. Within the first, the static one, it adds up
 * (strength/distance³)², and in the others (strength/distance)². That is cheap. It then scales each
 * shell's sum by the true field of its largest term. The errors of a smooth current's pieces add up
 * instead, so there n terms of about one size count √n times as much.
 */
final class PointErrors {
  private static final DecayKernel KERNEL = DecayKernel.best();

  /** The static shell ends at this |k|·distance. */
  private static final double STATIC_RANGE = 2;

  /** Waves lose at most this many nepers across each further shell. */
  private static final double SHELL_LOSS = 2;

  /** Past these shells, each source or box of sources is measured by itself. */
  private static final int WAVE_SHELLS = 4;

  /** There a box acts as one dipole from this many of its radii away. */
  private static final double APART = 1.5;

  /** Random moments give a box at most about this many times the root of their squares. */
  private static final double BY_CHANCE = 2;

  private final Kernel kernel;
  private final PairSizes unit;
  private final Boxes boxes;
  private final Extents targetExtents;
  private final Extents sourceExtents;
  private final SourceTree sources;
  private final TargetCloud targets;
  private final double staticRange;
  private final double shellWidth;
  private final double[] tile = new double[DecayKernel.ROWS * WIDTH];
  private double[] items = new double[ITEM * WIDTH];
  private int itemCount;
  private double share;

  PointErrors(Kernel kernel, Boxes boxes, SourceTree sources, TargetCloud targets) {
    this.kernel = kernel;
    this.boxes = boxes;
    targetExtents = new Extents(kernel.grid(), boxes, false, 0);
    sourceExtents =
        new Extents(kernel.sourceGrid(), sources.boxes, kernel.mirrored(), kernel.gap());
    this.sources = sources;
    this.targets = targets;
    unit = kernel.pairSizes();
    staticRange =
        STATIC_RANGE
            / Math.min(
                kernel.targetBasis().wavenumber().abs(), kernel.sourceBasis().wavenumber().abs());
    shellWidth = SHELL_LOSS / Math.max(Double.MIN_NORMAL, NearLinks.loss(kernel));
  }

  /** Adds the errors of pairs, which are sorted by target box, to their targets. */
  void add(BoxPairs touching) {
    for (int kind = 0; kind < 2; kind++) {
      if (sources.strengths[kind] > 0) {
        double[] moments = kind == 0 ? sources.cloud.electric : sources.cloud.magnetic;
        double[] strengths = new double[sources.cloud.size()];
        Arrays.setAll(strengths, point -> Norms.ofVector(moments, point));
        for (int first = 0; first < touching.size(); ) {
          first = addAtBox(touching, first, kind, strengths);
        }
      }
    }
  }

  /** Takes the pairs with the same target as the first, and returns the next. */
  private int addAtBox(BoxPairs touching, int first, int kind, double[] strengths) {
    Interruption.check();
    int box = touching.target(first);
    int end = first;
    int count = 0;
    for (; end < touching.size() && touching.target(end) == box; end++) {
      count += sources.boxes.count(touching.source(end));
    }
    share = NearLinks.share(kernel, count);
    itemCount = 0;
    double farthest = 0;
    double coherence = 1;
    for (int pair = first; pair < end; pair++) {
      int source = touching.source(pair);
      int before = itemCount;
      gather(source, kind, strengths);
      double distance =
          targetExtents.distance(box, sourceExtents, source)
              + targetExtents.radius(box)
              + sourceExtents.radius(source);
      if (distance > staticRange + WAVE_SHELLS * shellWidth) {
        measureEach(box, source, kind, before);
        itemCount = before;
      } else {
        farthest = Math.max(farthest, distance);
        coherence = Math.max(coherence, coherence(source, kind, before));
      }
    }
    for (int start = boxes.start(box); itemCount > 0 && start < boxes.end(box); start += WIDTH) {
      sumShells(start, Math.min(WIDTH, boxes.end(box) - start), kind, farthest, coherence);
    }
    return end;
  }

  /** Strengths count in units of the whole tree's, which keeps their squares in range. */
  private void gather(int box, int kind, double[] strengths) {
    boolean onePoint = sources.boxes.isOnePoint(box);
    int start = sources.boxes.start(box);
    int count = onePoint ? 1 : sources.boxes.count(box);
    if (items.length < ITEM * (itemCount + count)) {
      items = Arrays.copyOf(items, 2 * ITEM * (itemCount + count));
    }
    SourceCloud cloud = sources.cloud;
    double perStrength = 1 / sources.strengths[kind];
    for (int j = start; j < start + count; j++) {
      int at = ITEM * itemCount++;
      items[at] = cloud.x[j];
      items[at + 1] = cloud.y[j];
      items[at + 2] = kernel.mirror(cloud.z[j]);
      items[at + 3] = perStrength * (onePoint ? sources.strengths[2 * box + kind] : strengths[j]);
    }
  }

  /**
   * How much stronger a box is than the root of its sources' squares: up to √n for n pieces of a
   * smooth current, and 1 for random dipoles. The items from {@code first} on are the box's.
   */
  private double coherence(int box, int kind, int first) {
    double squares = 0;
    for (int at = ITEM * first + 3; at < ITEM * itemCount; at += ITEM) {
      squares += items[at] * items[at];
    }
    double strength = sources.strengths[2 * box + kind] / sources.strengths[kind];
    return squares > 0 ? Math.max(1, strength / (BY_CHANCE * Math.sqrt(squares))) : 1;
  }

  private void sumShells(int start, int count, int kind, double farthest, double coherence) {
    System.arraycopy(targets.x, start, tile, DecayKernel.X, count);
    System.arraycopy(targets.y, start, tile, DecayKernel.Y, count);
    System.arraycopy(targets.z, start, tile, DecayKernel.Z, count);
    double inner = Separation.SINGULAR;
    for (int shell = 0; shell == 0 || inner <= farthest; shell++) {
      double outer = shell == 0 ? staticRange : inner + shellWidth;
      KERNEL.sum(tile, count, items, itemCount, inner * inner, outer * outer, shell == 0);
      for (int i = 0; i < count; i++) {
        double largest = tile[DecayKernel.LARGEST + i];
        if (largest > 0) {
          int at = ITEM * (int) tile[DecayKernel.LARGEST_ITEM + i];
          double inSquares = Math.sqrt(tile[DecayKernel.SUM + i] / largest);
          addItem(start + i, at, kind, inSquares * Math.min(inSquares, coherence));
        }
      }
      inner = outer;
    }
  }

  /** The items from {@code first} on are the source box's. */
  private void measureEach(int box, int source, int kind, int first) {
    double radius = sourceExtents.radius(source);
    boolean mayBeOne = radius > 0 && sources.boxes.childCount(source) == 0;
    double seenZ = sourceExtents.middle(source, 2);
    double coherence = coherence(source, kind, first);
    for (int i = boxes.start(box); i < boxes.end(box); i++) {
      double dx = targets.x[i] - sourceExtents.middle(source, 0);
      double dy = targets.y[i] - sourceExtents.middle(source, 1);
      double dz = targets.z[i] - seenZ;
      if (mayBeOne && dx * dx + dy * dy + dz * dz >= APART * APART * radius * radius) {
        addDipole(i, dx, dy, seenZ, kind, sources.strengths[2 * source + kind]);
      } else {
        for (int item = first; item < itemCount; item++) {
          addItem(i, ITEM * item, kind, coherence);
        }
      }
    }
  }

  private void addItem(int target, int at, int kind, double factor) {
    addDipole(
        target,
        targets.x[target] - items[at],
        targets.y[target] - items[at + 1],
        items[at + 2],
        kind,
        factor * items[at + 3] * sources.strengths[kind]);
  }

  private void addDipole(
      int target, double dx, double dy, double seenZ, int kind, double strength) {
    double rhoSquared = dx * dx + dy * dy;
    double dz = targets.z[target] - seenZ;
    if (rhoSquared + dz * dz >= Separation.SINGULAR * Separation.SINGULAR) {
      unit.measure(Math.sqrt(rhoSquared), targets.z[target], kernel.mirror(seenZ));
      for (int field = 0; field < 2; field++) {
        int c = 2 * field + kind;
        double error = strength * (share * unit.sizes[c] + unit.roundings[c]);
        if (error > 0) {
          targets.addError(target, field, error);
        }
      }
    }
  }
}
