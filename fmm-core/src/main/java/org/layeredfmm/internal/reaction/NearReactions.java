package org.layeredfmm.internal.reaction;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.green.ReactionComponent;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.near.NearTables;
import org.layeredfmm.internal.pass.Basis;
import org.layeredfmm.internal.pass.Kernel;
import org.layeredfmm.model.Method;
import org.layeredfmm.model.Settings;

/** A job's interpolation tables for near reaction pairs, by accuracy. */
public final class NearReactions {
  /** The tables' share of a term's tolerance, in the FMM and in the direct sum. */
  private static final double FMM_SHARE = 0.5;

  private static final double DIRECT_SHARE = 1e-3;

  /** Rounding keeps interpolation from doing better. */
  private static final double FINEST = 1e-12;

  private final Sommerfeld sommerfeld;
  private final Settings settings;
  private final boolean electric;
  private final boolean magnetic;
  private final Map<Double, NearTables> tables = new ConcurrentHashMap<>();

  /** Prepares for sources with electric moments, magnetic ones or both. */
  public NearReactions(
      Sommerfeld sommerfeld, Settings settings, boolean electric, boolean magnetic) {
    this.electric = electric;
    this.magnetic = magnetic;
    this.sommerfeld = sommerfeld;
    this.settings = settings;
  }

  /** By level, the nanoseconds for one pair between boxes that touch. */
  public double[] pairCosts(
      ReactionComponent component, Basis basis, double[] targetHeights, double[] sourceHeights) {
    double[] costs = new double[basis.grid().depth() + 1];

    Arrays.setAll(
        costs,
        level -> {
          double reach = 3 * basis.grid().side(level);
          return tables(basis.tolerance(reach))
              .pairCost(component, targetHeights, sourceHeights, reach);
        });
    return costs;
  }

  List<FieldCoupling> couplings() {
    return FieldCoupling.between(
        electric, magnetic, settings.fields().hasElectric(), settings.fields().hasMagnetic());
  }

  Kernel.NearSum open(
      ReactionComponent component, Basis basis, TargetCloud targets, SourceCloud sources) {
    return new NearReactionSum(
        component, reach -> tables(basis.tolerance(reach)), targets, sources);
  }

  private NearTables tables(double termTolerance) {
    double tolerance =
        Math.max(
            FINEST,
            termTolerance * (settings.method() == Method.DIRECT ? DIRECT_SHARE : FMM_SHARE));
    return tables.computeIfAbsent(
        tolerance,
        absent ->
            new NearTables(
                sommerfeld,
                tolerance,
                electric,
                magnetic,
                settings.fields().hasElectric(),
                settings.fields().hasMagnetic()));
  }
}
