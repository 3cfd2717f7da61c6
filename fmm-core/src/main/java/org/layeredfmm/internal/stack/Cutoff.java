package org.layeredfmm.internal.stack;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;

/**
 * A mode of a cavity that is at cutoff, or so near it that rounding decides its strength.
 *
 * <p>Such a mode stands between the walls and does not vary sideways. Its field is horizontal and
 * grows as the logarithm of the detuning. So the field of a job is infinite if, and only if, a
 * source drives the mode and a target sees it. Otherwise the components add up to the finite limit.
 */
public final class Cutoff {
  /** Up to this share of its amplitude the mode has a node, as far as doubles can say. */
  private static final double NODE = 1e-12;

  private final Medium medium;
  private final Response response;
  private final Response.Sweep down;
  private final boolean exact;

  /** The least share of the mode's amplitude at a point that matters. */
  private final double least;

  private Cutoff(Medium medium, Response response, boolean exact, double least) {
    this.medium = medium;
    this.response = response;
    this.down = response.new Sweep(Stack.TE, Side.BOTTOM);
    this.exact = exact;
    this.least = least;
  }

  /** Returns the mode, if there is one whose field cannot be had to this relative tolerance. */
  public static Optional<Cutoff> of(Medium medium, double tolerance) {
    Stack stack = new Stack(medium);
    SmoothResonance resonance = new SmoothResonance(stack);
    return resonance
        .detuning()
        .filter(mode -> mode.isZero() || mode.fieldError() > tolerance)
        .map(
            mode ->
                new Cutoff(
                    medium,
                    Response.nearNormal(stack, mode.kRhoSquared()),
                    mode.isZero(),
                    mode.isZero() ? NODE : Math.max(NODE, tolerance / mode.fieldError())));
  }

  /**
   * Returns whether any of some sources in a layer drives the mode: by reciprocity, a horizontal q
   * does so through its E and a horizontal m through its H.
   *
   * @param q six doubles a source, or empty; {@code m} likewise
   */
  public boolean isDrivenBy(int layer, double[] z, double[] q, double[] m) {
    return IntStream.range(0, z.length)
        .anyMatch(
            i ->
                (hasHorizontalPart(q, i) && reaches(layer, z[i], false))
                    || (hasHorizontalPart(m, i) && reaches(layer, z[i], true)));
  }

  private static boolean hasHorizontalPart(double[] moments, int source) {
    return moments.length > 0
        && Arrays.stream(moments, 6 * source, 6 * source + 4).anyMatch(part -> part != 0);
  }

  /** Returns whether any of some targets in a layer sees the mode in the fields asked for. */
  public boolean isSeenAt(int layer, double[] z, FieldSet fields) {
    return Arrays.stream(z)
        .anyMatch(
            each ->
                (fields.hasElectric() && reaches(layer, each, false))
                    || (fields.hasMagnetic() && reaches(layer, each, true)));
  }

  private boolean reaches(int layer, double z, boolean magnetic) {
    if (layer == medium.layerCount() - 1) {
      return true;
    }
    Complex phase =
        response.verticalWavenumber(layer).timesI().times(2 * (z - medium.interfaceZ(layer)));
    Complex echo = down.reflection(layer).times(phase.exp());
    return echo.plus(magnetic ? -1 : 1).abs() / 2 > least;
  }

  /** Returns the error for a field that holds this mode. */
  public InvalidInputException refusal() {
    double phase = 0;
    for (int l = 1; l < medium.layerCount() - 1; l++) {
      phase += medium.wavenumber(l).re() * ReactionComponent.thickness(medium, l);
    }
    return new InvalidInputException(
        String.format(
            Locale.ROOT,
            "mode %d of the cavity (TE%<d and TM%<d; the walls are %.4g half-wavelengths apart) is %s."
                + " Change the frequency or a thickness slightly, or give a layer some loss",
            Math.round(phase / Math.PI),
            phase / Math.PI,
            exact
                ? "at cutoff, where the field that these sources drive is infinite"
                : "so near cutoff that rounding changes its field by more than the tolerance"));
  }
}
