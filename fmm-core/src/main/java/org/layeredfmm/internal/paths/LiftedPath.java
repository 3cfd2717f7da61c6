package org.layeredfmm.internal.paths;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.layeredfmm.internal.cache.OperatorCache;
import org.layeredfmm.internal.green.CylindricalWave;
import org.layeredfmm.internal.green.Densities;
import org.layeredfmm.internal.math.Bessel;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.internal.stack.Separation;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Medium;

/**
 * The Sommerfeld contour for H1, lifted into the upper half plane until its waves die out sideways.
 * It stays caught on each branch point, as a {@link Hairpin}, and leaves a residue at each pole.
 */
record LiftedPath(List<PathPiece> pieces, List<CylindricalWave> residues) {
  private record ModesKey(double top, double clearance) {}

  /** A hairpin passes below its branch point where waves grow by at most this many nepers. */
  private static final double GROWTH = 3;

  /** A residue is taken on a circle of this share of the distance to the next singularity. */
  private static final double CIRCLE_SHARE = 0.1;

  private static final int CIRCLE_POINTS = 16;

  /** H1 is singular at kρ = 0. No path comes closer than this, in |kρ ρ| + Im kρ ρ. */
  private static final double LEAST_ARGUMENT = 0.05;

  /** Nothing, if the stack has too many modes, or a singularity lies too close to kρ = 0. */
  static Optional<LiftedPath> of(ReactionComponent component, Span span, OperatorCache cache) {
    Densities densities = new Densities(component);
    List<Complex> tips = new ArrayList<>(densities.branchPoints());
    double top = top(tips, span);
    double leastTip = tips.stream().mapToDouble(Complex::abs).min().orElseThrow();
    double clearance =
        Math.min(Math.min(GROWTH / span.farthest(), leastTip / 4), densities.depthLimit());
    // Rounded up, so that the components of a stack share one search.
    ModesKey key = new ModesKey(Math.scalb(2.0, Math.getExponent(top)), clearance);
    GuidedModes modes =
        cache.get(
            key,
            GuidedModes.class,
            () ->
                GuidedModes.find(
                    densities, leastWavenumber(component.medium()), key.top, clearance));
    if (!modes.complete()) {
      return Optional.empty();
    }
    tips.addAll(modes.clusters());
    List<Hairpin> hairpins = Hairpin.around(tips, clearance);
    if (!hairpins.stream().allMatch(each -> isClearOfOrigin(each.nearestToOrigin(), span))) {
      return Optional.empty();
    }
    List<CylindricalWave> residues = new ArrayList<>();
    for (boolean tm : new boolean[] {false, true}) {
      List<Complex> poles = tm ? modes.tm() : modes.te();
      for (Complex pole : poles) {
        if (pole.im() < top && hairpins.stream().noneMatch(each -> each.encloses(pole))) {
          if (!isClearOfOrigin(pole, span)) {
            return Optional.empty();
          }
          double room = Math.min(room(pole, poles, tips), key.top - pole.im() + top / 8);
          residues.add(residue(densities, pole, CIRCLE_SHARE * room, tm));
        }
      }
    }
    return Optional.of(
        new LiftedPath(
            hairpins.stream()
                .filter(hairpin -> hairpin.bottom() < top)
                .flatMap(hairpin -> hairpin.pieces(densities, top, clearance).stream())
                .toList(),
            residues));
  }

  private static boolean isClearOfOrigin(Complex kRho, Span span) {
    return (kRho.abs() + kRho.im()) * span.nearest() >= LEAST_ARGUMENT;
  }

  /**
   * At a height t above a branch point k, a wave loses t·ρ nepers sideways. On the left of the cut
   * it gains up to h·√(k·t) on its way up.
   */
  private static double top(List<Complex> branchPoints, Span span) {
    double loss = branchPoints.stream().mapToDouble(Complex::im).min().orElseThrow();
    double rise = 0;
    for (Complex k : branchPoints) {
      for (Separation at : span.separations()) {
        double gain = Span.height(at) * Math.sqrt(k.re());
        double root =
            (gain + Math.sqrt(gain * gain + 4 * at.rho() * span.nepers())) / (2 * at.rho());
        boolean within = (k.im() - loss) * at.rho() < span.nepers();
        rise = Math.max(rise, within ? root * root : 0);
      }
    }
    return loss + rise;
  }

  private static double leastWavenumber(Medium medium) {
    return IntStream.range(0, medium.layerCount())
        .filter(layer -> !medium.isPec(layer))
        .mapToDouble(layer -> medium.wavenumber(layer).abs())
        .min()
        .orElseThrow();
  }

  /** The distance to the nearest other pole, cut, or mirror image of these at −kρ. */
  private static double room(Complex pole, List<Complex> poles, List<Complex> tips) {
    double room = pole.re() > 0 ? pole.abs() : pole.im();
    for (Complex other : poles) {
      room = other.equals(pole) ? room : Math.min(room, other.minus(pole).abs());
    }
    for (Complex tip : tips) {
      Complex offset = pole.minus(tip);
      room = Math.min(room, offset.im() > 0 ? Math.abs(offset.re()) : offset.abs());
    }
    return room;
  }

  /** Half the integral round a pole, since H1 is only half of J. */
  private static CylindricalWave residue(
      Densities densities, Complex pole, double radius, boolean tm) {
    List<Complex> circle =
        IntStream.range(0, CIRCLE_POINTS)
            .mapToObj(
                j ->
                    new Complex(0, 2 * Math.PI * (j + 0.5) / CIRCLE_POINTS)
                        .exp()
                        .times(radius)
                        .plus(pole))
            .toList();
    Complex sum = Complex.ZERO;
    for (CylindricalWave wave : densities.continued(circle)) {
      sum = sum.plus((tm ? wave.tm() : wave.te()).times(wave.kRho().minus(pole)));
    }
    Complex weight = sum.timesI().times(Math.PI / CIRCLE_POINTS);
    CylindricalWave at = densities.continued(List.of(pole)).get(0);
    return new CylindricalWave(
        Bessel.Kind.H1,
        pole,
        at.targetKz(),
        at.sourceKz(),
        tm ? Complex.ZERO : weight,
        tm ? weight : Complex.ZERO);
  }
}
