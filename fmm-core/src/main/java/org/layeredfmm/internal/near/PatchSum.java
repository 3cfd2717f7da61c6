package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.near.Chart.RHO;
import static org.layeredfmm.internal.near.Chart.V;
import static org.layeredfmm.internal.near.Chart.Y;
import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;
import static org.layeredfmm.internal.simd.ChebyshevKernel.FUNCTIONS;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.cache.Interruption;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.green.Integrand;
import org.layeredfmm.internal.green.Nodes;
import org.layeredfmm.internal.green.Separation;
import org.layeredfmm.internal.simd.ChebyshevKernel;

/**
 * Adds one reaction component's field over blocks of pairs. An instance serves one thread.
 *
 * <p>The plane of ρ and the vertical distance is cut into dyadic shells around the singularity, and
 * each shell into twelve squares. Pairs wait in a queue for their square, or for a half of it if
 * the table has cut it, until a batch is full and can be evaluated in vector registers.
 */
public final class PatchSum {
  /** The points at one end of the pairs, with their moments or their fields. */
  static final class End {
    private final double[] x;
    private final double[] y;
    private final double[] heights;
    private final double @Nullable [] electric;
    private final double @Nullable [] magnetic;

    End(
        double[] x,
        double[] y,
        double[] heights,
        double @Nullable [] electric,
        double @Nullable [] magnetic) {
      this.x = x;
      this.y = y;
      this.heights = heights;
      this.electric = electric;
      this.magnetic = magnetic;
    }

    double[] vectors(boolean isMagnetic) {
      return Objects.requireNonNull(isMagnetic ? magnetic : electric);
    }
  }

  /** The pairs that wait for one patch. */
  private static final class Queue {
    final Patch patch;
    final int[] targets = new int[BATCH];
    final int[] sources = new int[BATCH];
    final double[] rho = new double[BATCH];
    int count;
    boolean tabulated;

    // Set once the patch has turned out to be cut.
    int axis;
    double middle;
    Queue @Nullable [] halves;

    Queue(Patch patch) {
      this.patch = patch;
    }
  }

  /** A shell spans this many squares along each axis, the inner quarter being the next shell's. */
  private static final int SQUARES = 4;

  /** Sources are taken in tiles, so that a long range stays in the cache for all targets. */
  private static final int TILE = 512;

  /** For each dimension of the chart, this many quadratures cost less than a series. */
  private static final int FEW_PAIRS = 5;

  private final NearTables tables;
  private final Chart chart;
  private final boolean reversed;
  private final End targets;
  private final End sources;
  private final double targetShare;
  private final double sourceShare;
  private final double floor;
  private final int innermostShell;
  private final @Nullable Queue[] squares;
  private final List<Queue> queues = new ArrayList<>();
  private final BitSet singular = new BitSet();
  private final double[] workspace = ChebyshevKernel.newRows();
  private final double[] coordinates = new double[Chart.AXES * BATCH];
  private final double[] cos = new double[BATCH];
  private final double[] sin = new double[BATCH];
  private final double[] values;
  private final double[] ownValues;

  /** If {@code reversed}, the chart is the reversed component's: its targets are our sources. */
  PatchSum(NearTables tables, Chart chart, boolean reversed, End targets, End sources) {
    this.reversed = reversed;
    this.tables = tables;
    this.chart = chart;
    this.targets = targets;
    this.sources = sources;
    targetShare = chart.shareInY(!reversed);
    sourceShare = chart.shareInY(reversed);
    floor = chart.floor();
    innermostShell = Math.getExponent(Math.max(floor, Separation.SINGULAR));
    squares = new Queue[(Double.MAX_EXPONENT + 1 - innermostShell) * SQUARES * SQUARES];
    values = new double[Series.blocks(2 * tables.functions().count()) * FUNCTIONS * BATCH];
    ownValues = reversed ? new double[values.length] : values;
  }

  /** Adds the field of sources [firstSource, sourceEnd) at targets [firstTarget, targetEnd). */
  public void add(int firstTarget, int targetEnd, int firstSource, int sourceEnd) {
    for (int tile = firstSource; tile < sourceEnd; tile += TILE) {
      Interruption.check();
      for (int target = firstTarget; target < targetEnd; target++) {
        route(target, tile, Math.min(sourceEnd, tile + TILE));
      }
    }
  }

  /** Evaluates the pairs that still wait. The fields are complete only after this. */
  public void finish() {
    // A queue that is cut here passes its pairs on to queues that join the end of the list.
    for (int i = 0; i < queues.size(); i++) {
      Queue queue = queues.get(i);
      if (queue.count > (queue.tabulated ? 0 : FEW_PAIRS * chart.dimensions())) {
        interpolate(queue);
      } else if (queue.count > 0) {
        integrate(queue);
      }
    }
  }

  /** Returns the targets that met a source at transmission distance zero, which was left out. */
  public BitSet singularTargets() {
    return singular;
  }

  private void route(int target, int firstSource, int sourceEnd) {
    double x = targets.x[target];
    double y = targets.y[target];
    double base = floor + targetShare * targets.heights[target];
    for (int source = firstSource; source < sourceEnd; source++) {
      double dx = x - sources.x[source];
      double dy = y - sources.y[source];
      double rho = Math.sqrt(dx * dx + dy * dy);
      double vertical = base + sourceShare * sources.heights[source];
      double distance = rho > vertical ? rho : vertical;
      if (distance < Separation.SINGULAR) {
        singular.set(target);
        continue;
      }
      int shell = Math.getExponent(distance);
      double perSide = powerOfTwo(-shell) * (SQUARES / 2.0);
      int column = (int) (rho * perSide);
      int row = (int) (vertical * perSide);
      int index = ((shell - innermostShell) * SQUARES + column) * SQUARES + row;
      Queue queue = squares[index];
      if (queue == null) {
        queue = newQueue(Patch.square(chart, 1 / perSide, column, row));
        squares[index] = queue;
      }
      enqueue(queue, target, source, rho);
    }
  }

  private static double powerOfTwo(int exponent) {
    return Double.longBitsToDouble((long) (exponent + Double.MAX_EXPONENT) << 52);
  }

  private Queue newQueue(Patch patch) {
    Queue queue = new Queue(patch);
    queues.add(queue);
    return queue;
  }

  private void enqueue(Queue root, int target, int source, double rho) {
    Queue queue = root;
    while (queue.halves != null) {
      double coordinate =
          queue.axis == RHO ? rho : queue.axis == Y ? y(target, source) : v(target, source);
      queue = queue.halves[coordinate < queue.middle ? 0 : 1];
    }
    int place = queue.count++;
    queue.targets[place] = target;
    queue.sources[place] = source;
    queue.rho[place] = rho;
    if (place == BATCH - 1) {
      interpolate(queue);
    }
  }

  private double y(int target, int source) {
    return targetShare * targets.heights[target] + sourceShare * sources.heights[source];
  }

  private double v(int target, int source) {
    return chart.mainIsTarget() != reversed ? sources.heights[source] : targets.heights[target];
  }

  private void interpolate(Queue queue) {
    int count = queue.count;
    queue.count = 0;
    queue.tabulated = true;
    Fit fit = tables.fit(queue.patch);
    if (fit instanceof Fit.Cut cut) {
      cut(queue, count, cut.axis());
    } else if (fit instanceof Series series && !series.isZero()) {
      locate(queue, count);
      series.evaluate(queue.patch, coordinates, count, workspace, values);
      apply(queue, count);
    }
  }

  private void cut(Queue queue, int count, int axis) {
    Patch patch = queue.patch;
    queue.axis = axis;
    queue.middle = patch.middle(axis);
    queue.halves =
        new Queue[] {newQueue(patch.half(axis, false)), newQueue(patch.half(axis, true))};
    for (int i = 0; i < count; i++) {
      enqueue(queue, queue.targets[i], queue.sources[i], queue.rho[i]);
    }
  }

  private void integrate(Queue queue) {
    int count = queue.count;
    queue.count = 0;
    if (queue.patch.isExtinct()) {
      return;
    }
    locate(queue, count);
    // Over many wavelengths a rule for the whole patch costs more than one for each pair.
    Integrand shared = queue.patch.overlongAxis() < 0 ? integrand(tables.rule(queue.patch)) : null;
    for (int i = 0; i < count; i++) {
      double target = targets.heights[queue.targets[i]];
      double source = sources.heights[queue.sources[i]];
      Separation pair =
          new Separation(queue.rho[i], reversed ? source : target, reversed ? target : source);
      double[] sums =
          shared == null ? tables.integrate(chart.component(), pair) : shared.integrate(pair);
      for (int j = 0; j < sums.length; j++) {
        values[j * BATCH + i] = sums[j];
      }
    }
    apply(queue, count);
  }

  private Integrand integrand(Nodes rule) {
    return new Integrand(chart.component(), tables.functions(), rule);
  }

  private void locate(Queue queue, int count) {
    for (int i = 0; i < count; i++) {
      int target = queue.targets[i];
      int source = queue.sources[i];
      double rho = queue.rho[i];
      double inverse = rho > 0 ? 1 / rho : 0;
      cos[i] = (targets.x[target] - sources.x[source]) * inverse;
      sin[i] = (targets.y[target] - sources.y[source]) * inverse;
      coordinates[RHO * BATCH + i] = rho;
      coordinates[Y * BATCH + i] = y(target, source);
      coordinates[V * BATCH + i] = v(target, source);
    }
  }

  private void apply(Queue queue, int count) {
    if (reversed) {
      tables.functions().reverse(values, BATCH, ownValues);
    }
    int row = 0;
    for (FieldCoupling coupling : tables.functions().couplings()) {
      double[] moments = sources.vectors(coupling.magneticSource());
      double[] field = targets.vectors(coupling.magneticField());
      for (int i = 0; i < count; i++) {
        coupling.addField(
            ownValues,
            row + i,
            BATCH,
            cos[i],
            sin[i],
            moments,
            6 * queue.sources[i],
            field,
            6 * queue.targets[i]);
      }
      row += 2 * coupling.functionCount() * BATCH;
    }
  }
}
