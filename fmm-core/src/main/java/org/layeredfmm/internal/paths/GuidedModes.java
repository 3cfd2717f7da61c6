package org.layeredfmm.internal.paths;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.layeredfmm.internal.cache.OperatorCache;
import org.layeredfmm.internal.green.Densities;
import org.layeredfmm.internal.math.RectangleZeros;
import org.layeredfmm.model.Complex;

/**
 * The poles of a stack's continued {@link Densities} that lie above the Sommerfeld contour: its
 * guided, leaky and evanescent modes.
 *
 * @param clusters stand for poles that are too close to each other to be told apart
 * @param complete false if there are too many
 */
record GuidedModes(List<Complex> te, List<Complex> tm, List<Complex> clusters, boolean complete)
    implements OperatorCache.Table {
  /** With more modes of one polarisation, the usual contour has fewer nodes. */
  private static final int MOST = 400;

  /** The search keeps this share of the least wavenumber away from poles on the real axis. */
  private static final double MARGIN = 0.03;

  /** Those up to a height, outside the hairpins with a clearance round the half-spaces' cuts. */
  static GuidedModes find(
      Densities densities, double leastWavenumber, double top, double clearance) {
    double step = 1 / (4 / leastWavenumber + 2 * densities.transparentThickness());
    double right = Math.hypot(densities.rightBound(top), top);
    double margin = Math.min(MARGIN * leastWavenumber, densities.depthLimit());
    List<Hairpin> hairpins = Hairpin.around(densities.sharedBranchPoints(), clearance);
    SortedSet<Double> edges = new TreeSet<>(List.of(-right, margin, right));
    hairpins.stream()
        .filter(hairpin -> hairpin.bottom() < top)
        .forEach(hairpin -> edges.addAll(List.of(hairpin.left(), hairpin.right())));
    List<RectangleZeros> zeros = new ArrayList<>();
    boolean complete = true;
    for (boolean tm : new boolean[] {false, true}) {
      RectangleZeros search =
          new RectangleZeros(
              densities.logDispersion(tm),
              Math.max(step, right / (50 * MOST)),
              clearance / 16,
              MOST);
      double from = edges.first();
      for (double to : edges.tailSet(Math.nextUp(from))) {
        // The contour passes above the negative real axis, and below the positive one.
        double bottom = to <= margin ? margin : -margin;
        double ceiling = top;
        for (Hairpin hairpin : hairpins) {
          if (hairpin.encloses(new Complex((from + to) / 2, top))) {
            ceiling = hairpin.bottom();
          }
        }
        complete = complete && (ceiling <= bottom || search.search(from, to, bottom, ceiling));
        from = to;
      }
      zeros.add(search);
    }
    return new GuidedModes(
        zeros.get(0).simple,
        zeros.get(1).simple,
        zeros.stream().flatMap(each -> each.clusters.stream()).toList(),
        complete);
  }

  @Override
  public long bytes() {
    return 200 + 40L * (te.size() + tm.size() + clusters.size());
  }
}
