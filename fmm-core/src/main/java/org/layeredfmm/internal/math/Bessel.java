package org.layeredfmm.internal.math;

import org.layeredfmm.model.Complex;

/** Cylinder functions of integer order and complex argument, good to a few units of 1e-15. */
public final class Bessel {
  /** J, or one of the Hankel functions that split it: J = (H1 + H2) / 2. */
  public enum Kind {
    J,
    H1,
    H2
  }

  /** Below this modulus Miller's recurrence would grow too fast. */
  private static final double TINY = 1e-4;

  /** Below this modulus the power series hardly cancels, and is the faster for a few orders. */
  private static final double SMALL = 3.5;

  /** From this modulus on, the least term of Hankel's series, e^(-2|z|), is below rounding. */
  private static final double ASYMPTOTIC = 18;

  private static final double RESCALE = 1e100;
  private static final double GAUSSIAN_STEP = 1.0 / 32;
  private static final double[] GAUSSIAN = new double[204];

  /** By k: the ratio of the term k of Hankel's series to the one before, for the order 0. */
  private static final double[] TERM_RATIOS = new double[(int) (2 * ASYMPTOTIC) + 1];

  /** By k: the ratio of that term for the order 1 to the one for the order 0. */
  private static final double[] ORDER_RATIOS = new double[TERM_RATIOS.length];

  static {
    for (int k = 1; k < TERM_RATIOS.length; k++) {
      double odd = 2 * k - 1;
      TERM_RATIOS[k] = -odd * odd / (8 * k);
      ORDER_RATIOS[k] = -(odd + 2) / odd;
    }
    for (int i = 0; i < GAUSSIAN.length; i++) {
      GAUSSIAN[i] = Math.exp(-i * i * GAUSSIAN_STEP * GAUSSIAN_STEP);
    }
  }

  private Bessel() {}

  /**
   * Writes the orders 0 to maxOrder of a cylinder function at z = re + i im.
   *
   * <p>J takes any z with re ≥ 0. H1 needs |z| + im ≥ 0.04, and H2 likewise with −im: they are
   * meant for rays that leave the real axis on the side where they decay.
   */
  public static void cylinder(
      Kind kind, double re, double im, int maxOrder, double[] outRe, double[] outIm) {
    double size = Math.sqrt(re * re + im * im);
    // Upward, the recurrence is stable for a Hankel function, and for J over a single step.
    if (maxOrder >= 1
        && (kind != Kind.J || maxOrder <= 2)
        && BesselCells.holds(kind, re, im, size)) {
      BesselCells.evaluate(kind, re, im, outRe, outIm);
      recurUpward(re, im, maxOrder, outRe, outIm);
    } else {
      untabulated(kind, re, im, size, maxOrder, outRe, outIm);
    }
  }

  /** The same by algorithms that hold everywhere, given the modulus of z too. */
  static void untabulated(
      Kind kind, double re, double im, double size, int maxOrder, double[] outRe, double[] outIm) {
    if (kind != Kind.J) {
      // H2(z) is the conjugate of H1 at the conjugate of z.
      double sign = kind == Kind.H1 ? 1 : -1;
      LowOrders low = hankel(new Complex(re, sign * im), size);
      recurUpward(kind == Kind.H1 ? low : low.conjugate(), re, im, maxOrder, outRe, outIm);
    } else if (size < (maxOrder <= 2 ? SMALL : TINY)) {
      powerSeries(new Complex(re / 2, im / 2), size, maxOrder, outRe, outIm);
    } else if (size >= ASYMPTOTIC
        && maxOrder < 0.8 * size
        && Math.abs(im) * maxOrder * maxOrder < 2 * size * size) {
      LowOrders first = hankel(new Complex(re, im), size);
      LowOrders second = hankel(new Complex(re, -im), size).conjugate();
      recurUpward(first.mean(second), re, im, maxOrder, outRe, outIm);
    } else {
      miller(re, im, size, maxOrder, outRe, outIm);
    }
  }

  private record LowOrders(Complex zeroth, Complex first) {
    LowOrders conjugate() {
      return new LowOrders(zeroth.conjugate(), first.conjugate());
    }

    LowOrders mean(LowOrders other) {
      return new LowOrders(
          zeroth.plus(other.zeroth).times(0.5), first.plus(other.first).times(0.5));
    }
  }

  /** H1 of order n is √(2/πz) e^(i(z − nπ/2 − π/4)) times an amplitude that tends to one. */
  private static LowOrders hankel(Complex z, double size) {
    Complex inverse = z.conjugate().times(1 / (size * size));
    LowOrders amplitude =
        size >= ASYMPTOTIC
            ? amplitudeSeries(inverse.timesI())
            : amplitudeIntegral(inverse.timesI().times(0.5), size + z.im());
    Complex wave =
        z.timesI().exp().times(inverse.times(1 / Math.PI).sqrt()).times(new Complex(1, -1));
    return new LowOrders(
        wave.times(amplitude.zeroth), wave.times(amplitude.first).timesI().times(-1));
  }

  /** Hankel's series in w = i/z. */
  private static LowOrders amplitudeSeries(Complex w) {
    double termRe = 1;
    double termIm = 0;
    double zerothRe = 1;
    double zerothIm = 0;
    double firstRe = 1;
    double firstIm = 0;
    for (int k = 1; k < TERM_RATIOS.length && Math.abs(termRe) + Math.abs(termIm) > 3e-17; k++) {
      double factor = TERM_RATIOS[k];
      double next = factor * (termRe * w.re() - termIm * w.im());
      termIm = factor * (termRe * w.im() + termIm * w.re());
      termRe = next;
      double ratio = ORDER_RATIOS[k];
      zerothRe += termRe;
      zerothIm += termIm;
      firstRe += ratio * termRe;
      firstIm += ratio * termIm;
    }
    return new LowOrders(new Complex(zerothRe, zerothIm), new Complex(firstRe, firstIm));
  }

  /**
   * The trapezoidal rule on ∫ e^(−t²) t^2n (1 + w t²)^(n − ½) dt / Γ(n + ½), w = i/2z. With branch
   * points a distance b off the axis, a step h leaves the error e^(b² − 2πb/h).
   */
  private static LowOrders amplitudeIntegral(Complex w, double distanceSquared) {
    double widest = 2 * Math.PI * Math.sqrt(distanceSquared) / (37 + distanceSquared);
    int stride = (int) (widest / GAUSSIAN_STEP);
    if (stride < 1) {
      throw new IllegalArgumentException("a Hankel function's argument is too near its branch cut");
    }
    double zerothRe = 0.5;
    double zerothIm = 0;
    double firstRe = 0;
    double firstIm = 0;
    for (int i = stride; i < GAUSSIAN.length; i += stride) {
      double square = i * i * (GAUSSIAN_STEP * GAUSSIAN_STEP);
      double re = 1 + w.re() * square;
      double im = w.im() * square;
      double modulus = Math.sqrt(re * re + im * im);
      // The root is (modulus + re + i im) / √(2 (modulus + re)).
      double weight = GAUSSIAN[i] / (modulus * Math.sqrt(2 * (modulus + re)));
      zerothRe += weight * (modulus + re);
      zerothIm -= weight * im;
      weight *= square * modulus;
      firstRe += weight * (modulus + re);
      firstIm += weight * im;
    }
    double scale = 2 * stride * GAUSSIAN_STEP / Math.sqrt(Math.PI);
    return new LowOrders(
        new Complex(scale * zerothRe, scale * zerothIm),
        new Complex(2 * scale * firstRe, 2 * scale * firstIm));
  }

  private static void recurUpward(
      LowOrders low, double re, double im, int maxOrder, double[] outRe, double[] outIm) {
    outRe[0] = low.zeroth.re();
    outIm[0] = low.zeroth.im();
    if (maxOrder == 0) {
      return;
    }
    outRe[1] = low.first.re();
    outIm[1] = low.first.im();
    recurUpward(re, im, maxOrder, outRe, outIm);
  }

  /** From the orders 0 and 1. */
  private static void recurUpward(
      double re, double im, int maxOrder, double[] outRe, double[] outIm) {
    double scale = 2 / (re * re + im * im);
    double stepRe = re * scale;
    double stepIm = -im * scale;
    for (int n = 1; n < maxOrder; n++) {
      outRe[n + 1] = n * (stepRe * outRe[n] - stepIm * outIm[n]) - outRe[n - 1];
      outIm[n + 1] = n * (stepRe * outIm[n] + stepIm * outRe[n]) - outIm[n - 1];
    }
  }

  private static void powerSeries(
      Complex half, double size, int maxOrder, double[] outRe, double[] outIm) {
    Complex square = half.times(half);
    // The first term left out, (|z|/2)^2k / k!², is at most about 1e-17.
    int terms = (int) (4.5 + 6 * Math.sqrt(size));
    double leadRe = 1;
    double leadIm = 0;
    for (int n = 0; n <= maxOrder; n++) {
      double re = 1;
      double im = 0;
      for (int k = terms - 1; k > 0; k--) {
        double share = 1.0 / (k * (k + n));
        double stepRe = square.re() * share;
        double stepIm = square.im() * share;
        double next = 1 + stepIm * im - stepRe * re;
        im = -(stepRe * im + stepIm * re);
        re = next;
      }
      outRe[n] = leadRe * re - leadIm * im;
      outIm[n] = leadRe * im + leadIm * re;
      double next = (leadRe * half.re() - leadIm * half.im()) / (n + 1);
      leadIm = (leadRe * half.im() + leadIm * half.re()) / (n + 1);
      leadRe = next;
    }
  }

  /** The order from which Miller's recurrence gives J up to another, at a z of this modulus. */
  public static int millerStart(double size, int maxOrder) {
    // Past the turning point J falls below rounding within 12 |z|^⅓ orders, which this covers.
    return (int) (Math.max(maxOrder, size) + 7 + 8 * Math.sqrt(size));
  }

  /**
   * Miller's downward recurrence, normalised by e^(±iz) = J₀ + 2 Σ (±i)ⁿ Jₙ with the sign that
   * makes the left side large, so that the sum does not cancel.
   */
  private static void miller(
      double re, double im, double size, int maxOrder, double[] outRe, double[] outIm) {
    int start = millerStart(size, maxOrder);
    double sign = im <= 0 ? 1 : -1;
    double stepRe = 2 * re / (size * size);
    double stepIm = -2 * im / (size * size);
    double aboveRe = 0;
    double aboveIm = 0;
    double hereRe = 1 / RESCALE;
    double hereIm = 0;
    double sumRe = hereRe;
    double sumIm = 0;
    for (int n = start; n > 0; n--) {
      double belowRe = n * stepRe * hereRe - (n * stepIm * hereIm + aboveRe);
      double belowIm = n * stepRe * hereIm + (n * stepIm * hereRe - aboveIm);
      aboveRe = hereRe;
      aboveIm = hereIm;
      hereRe = belowRe;
      hereIm = belowIm;
      double turned = hereRe - sign * sumIm;
      sumIm = hereIm + sign * sumRe;
      sumRe = turned;
      if (n <= maxOrder + 1) {
        outRe[n - 1] = hereRe;
        outIm[n - 1] = hereIm;
      }
      if (Math.abs(hereRe) + Math.abs(hereIm) > RESCALE) {
        aboveRe /= RESCALE;
        aboveIm /= RESCALE;
        hereRe /= RESCALE;
        hereIm /= RESCALE;
        sumRe /= RESCALE;
        sumIm /= RESCALE;
        for (int m = n - 1; m <= maxOrder; m++) {
          outRe[m] /= RESCALE;
          outIm[m] /= RESCALE;
        }
      }
    }
    Complex scale =
        new Complex(-sign * im, sign * re)
            .exp()
            .over(new Complex(2 * sumRe - hereRe, 2 * sumIm - hereIm));
    for (int n = 0; n <= maxOrder; n++) {
      double scaled = outRe[n] * scale.re() - outIm[n] * scale.im();
      outIm[n] = outRe[n] * scale.im() + outIm[n] * scale.re();
      outRe[n] = scaled;
    }
  }
}
