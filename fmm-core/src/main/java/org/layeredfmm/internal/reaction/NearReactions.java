package org.layeredfmm.internal.reaction;

import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.expansion.Cloud;
import org.layeredfmm.internal.green.ReactionComponent;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.near.NearTables;
import org.layeredfmm.internal.near.PairSum;
import org.layeredfmm.internal.pass.Basis;
import org.layeredfmm.internal.pass.Kernel;
import org.layeredfmm.model.Method;
import org.layeredfmm.model.Settings;

/**
 * A job's interpolation tables for near reaction pairs, by accuracy and by the kinds of moments.
 */
public final class NearReactions {
  /** The tables' share of a term's tolerance, in the FMM and in the direct sum. */
  private static final double FMM_SHARE = 0.5;

  private static final double DIRECT_SHARE = 1e-3;

  /** Rounding keeps interpolation from doing better. */
  private static final double FINEST = 1e-12;

  private record Kind(double tolerance, boolean electric, boolean magnetic) {}

  private final Sommerfeld sommerfeld;
  private final Settings settings;
  private final Map<Kind, NearTables> tables = new ConcurrentHashMap<>();

  public NearReactions(Sommerfeld sommerfeld, Settings settings) {
    this.sommerfeld = sommerfeld;
    this.settings = settings;
  }

  /**
   * The nanoseconds for one pair. Trees are matched before moments are known: electric ones stand
   * in.
   */
  public double pairCost(
      ReactionComponent component, double[] targetHeights, double[] sourceHeights) {
    return tables(settings.tolerance(), true, false)
        .pairCost(component, targetHeights, sourceHeights);
  }

  Kernel.NearSum open(ReactionComponent component, Basis basis, Cloud targets, Cloud sources) {
    return new Kernel.NearSum() {
      private final BitSet singular = new BitSet();
      private @Nullable PairSum sum;
      private double tolerance;

      @Override
      public void add(int level, int targetStart, int targetEnd, int sourceStart, int sourceEnd) {
        if (sum == null || basis.tolerance(level) != tolerance) {
          finish();
          tolerance = basis.tolerance(level);
          sum =
              tables(tolerance, sources.hasElectric(), sources.hasMagnetic())
                  .open(
                      component,
                      targets.x,
                      targets.y,
                      targets.z,
                      sources.x,
                      sources.y,
                      sources.z,
                      orNull(sources.electric),
                      orNull(sources.magnetic),
                      orNull(targets.electric),
                      orNull(targets.magnetic));
        }
        sum.add(targetStart, targetEnd, sourceStart, sourceEnd);
      }

      @Override
      public BitSet finish() {
        if (sum != null) {
          sum.finish();
          singular.or(sum.singularTargets());
          sum = null;
        }
        return singular;
      }
    };
  }

  private NearTables tables(double termTolerance, boolean electric, boolean magnetic) {
    double tolerance =
        Math.max(
            FINEST,
            termTolerance * (settings.method() == Method.DIRECT ? DIRECT_SHARE : FMM_SHARE));
    return tables.computeIfAbsent(
        new Kind(tolerance, electric, magnetic),
        kind ->
            new NearTables(
                sommerfeld,
                tolerance,
                electric,
                magnetic,
                settings.fields().hasElectric(),
                settings.fields().hasMagnetic()));
  }

  private static double @Nullable [] orNull(double[] vectors) {
    return vectors.length == 0 ? null : vectors;
  }
}
