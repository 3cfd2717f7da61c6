package org.layeredfmm.internal.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.layeredfmm.internal.green.CylindricalWave;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.math.Bessel;
import org.layeredfmm.internal.stack.Separation;
import org.layeredfmm.internal.stack.Singularities;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Medium;

/**
 * The free-space part as cylindrical waves. It is a component whose densities are 1, and whose
 * waves leave the source in the direction in which they reach the target.
 */
public final class FreeSpacePaths extends WavePaths {
  /** A wave that has lost this many nepers is below every tolerance. */
  private static final double EXTINCT = 25;

  private final Complex k;

  public FreeSpacePaths(Medium medium, int layer, List<FieldCoupling> couplings) {
    super(medium, layer, layer, couplings);
    k = medium.wavenumber(layer);
  }

  @Override
  public Optional<WaveRule> grazing(Span span) {
    return Panels.settle(new WaveProbes(this, span), byElevation(span, 0), List.of());
  }

  @Override
  public WaveRule above(Span span) {
    double sign = Math.signum(span.separations().get(0).targetHeight());
    Function<Complex, Complex> kz =
        kRho -> kRho.times(kRho).minus(k.times(k)).sqrt().timesI().times(sign);
    return rule(
        span,
        PathPiece.dipped(
            points ->
                points.stream()
                    .map(kRho -> wave(Bessel.Kind.J, kRho, kz.apply(kRho), Complex.real(sign)))
                    .toList(),
            Math.hypot(k.re(), span.nepers() / span.lowest() + k.im()),
            span.depth(),
            span.farthest() + span.highest()));
  }

  @Override
  public WaveRule beside(Span span) {
    return rule(span, byElevation(span, Math.atan2(span.highest(), span.nearest())));
  }

  @Override
  public double wavenumberBound(double distance) {
    return k.im() * distance < EXTINCT ? k.re() : 0;
  }

  @Override
  public double expansionWavenumber(double side) {
    return wavenumberBound(Singularities.SURVIVAL_SIDES * side);
  }

  /**
   * With kρ = k cos ψ and kz = k sin ψ, the path runs through the real elevations ψ up to the
   * steepest. From there it descends at 45°, and bends to Re ψ = π/2, where kρ is imaginary.
   */
  private List<PathPiece> byElevation(Span span, double steepest) {
    double rest = Math.PI / 2 - steepest;
    DoubleFunction<Complex> descent = y -> new Complex(steepest - rest * Math.expm1(-y / rest), -y);
    // The saddle of the farthest pair is this narrow, so nodes are spread evenly in log y beyond
    // it.
    double width = 2 / Math.sqrt(k.abs() * span.farthest());
    double stretch = 1;
    while (!isExtinct(span, descent.apply(width * Math.sinh(stretch)))) {
      stretch += 0.125;
    }
    double length = stretch;
    List<PathPiece> pieces = new ArrayList<>();
    for (int sign : new int[] {1, -1}) {
      pieces.add(
          piece(
              t -> descent.apply(width * Math.sinh(length * t)).times(sign),
              t ->
                  new Complex(Math.exp(-width * Math.sinh(length * t) / rest), -1)
                      .times(width * length * Math.cosh(length * t)),
              1));
    }
    if (steepest > 0) {
      double radians = 2 * steepest * k.abs() * Math.hypot(span.farthest(), span.highest());
      pieces.add(
          piece(
              t -> Complex.real(steepest * (2 * t - 1)),
              t -> Complex.real(2 * steepest),
              PathPiece.panelsFor(radians)));
    }
    return pieces;
  }

  private boolean isExtinct(Span span, Complex elevation) {
    CylindricalWave wave = wave(elevation, Complex.ONE);
    for (Separation at : span.separations()) {
      double sideways = (wave.kRho().im() - k.im()) * at.rho();
      if (sideways - Math.abs(wave.targetKz().im()) * Span.height(at) < span.nepers()) {
        return false;
      }
    }
    return true;
  }

  private PathPiece piece(
      DoubleFunction<Complex> elevation, DoubleFunction<Complex> slope, int panels) {
    return new PathPiece(
        at -> Arrays.stream(at).mapToObj(t -> wave(elevation.apply(t), slope.apply(t))).toList(),
        panels);
  }

  /** The path runs towards lower ψ, so its weight is −dkρ/2 = kz dψ/2. */
  private CylindricalWave wave(Complex elevation, Complex slope) {
    Complex rising = elevation.timesI().exp();
    Complex falling = Complex.ONE.over(rising);
    Complex kz = k.times(falling.minus(rising)).timesI().times(0.5);
    return wave(
        Bessel.Kind.H1, k.times(rising.plus(falling)).times(0.5), kz, kz.times(slope).times(0.5));
  }

  /** A component's terms are divided by kz′, which is −kz here; the density makes up for that. */
  private static CylindricalWave wave(Bessel.Kind kind, Complex kRho, Complex kz, Complex weight) {
    return new CylindricalWave(kind, kRho, kz, kz.times(-1), weight.times(-1), weight.times(-1));
  }
}
