package org.layeredfmm.internal.stack;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.layeredfmm.model.Complex;

/**
 * The response of a stack to plane waves of one kρ, by the O(L) recursion of generalised reflection
 * coefficients. Only decaying exponentials occur. The amplitude is that of E for TE and of H for
 * TM, both across the plane of incidence.
 */
public final class Response {
  /**
   * A reflection coefficient R with 1 + R and 1 − R, each to full relative precision: near a good
   * conductor one of the latter is tiny, and at a faint contrast R is.
   */
  private record Reflection(Complex value, Complex plus, Complex minus) {
    static final Reflection NONE = new Reflection(Complex.ZERO, Complex.ONE, Complex.ONE);

    static Reflection ofConductor(int polarisation) {
      Reflection even = new Reflection(Complex.ONE, Complex.real(2), Complex.ZERO);
      return polarisation == Stack.TM ? even : even.negated();
    }

    Reflection negated() {
      return new Reflection(value.times(-1), /* plus= */ minus, /* minus= */ plus);
    }

    /** Returns R + R′, which keeps its digits where one is near 1 and the other near −1. */
    Complex sum(Reflection other) {
      if (Math.abs(value.re()) < 0.5) {
        return value.plus(other.value);
      }
      return value.re() > 0 ? other.plus.minus(minus) : plus.minus(other.minus);
    }

    /** Returns 1 + R R′. */
    Complex onePlusProduct(Reflection other) {
      return plus.times(other.plus).plus(minus.times(other.minus)).times(0.5);
    }
  }

  /** Below this |kz t| a layer is thin: e^(2i kz t) − 1 would cancel. */
  private static final double THIN = 0.25;

  /**
   * Below this an R has its own recursion, which keeps a faint one's digits. A larger one is taken
   * from 1 ± R: carried beside them, it would drift away by a factor in every layer.
   */
  private static final double FAINT = 0.1;

  private final Stack stack;
  private final Complex kRhoSquared;
  private final Complex[] kz;
  private final Complex[] crossing;
  private final Complex[] roundTripLessOne;
  private final boolean[] thin;

  /** Returns the response at a point of a contour. */
  public static Response at(Stack stack, Complex kRho) {
    Complex square = kRho.times(kRho);
    return new Response(stack, square, l -> stack.verticalWavenumber(l, square));
  }

  /** Returns the response continued analytically round kρ = 0, where each kz is its k. */
  static Response nearNormal(Stack stack, Complex kRhoSquared) {
    return new Response(
        stack,
        kRhoSquared,
        l ->
            Complex.ONE
                .minus(kRhoSquared.over(stack.wavenumberSquared(l)))
                .sqrt()
                .times(stack.wavenumber(l)));
  }

  public Response(Stack stack, Complex kRhoSquared, IntFunction<Complex> verticalWavenumber) {
    this.stack = stack;
    this.kRhoSquared = kRhoSquared;
    int layers = stack.layers();
    kz = new Complex[layers];
    crossing = new Complex[layers];
    roundTripLessOne = new Complex[layers];
    thin = new boolean[layers];
    for (int l = 0; l < layers; l++) {
      kz[l] = verticalWavenumber.apply(l);
      crossing[l] = Complex.ZERO;
      roundTripLessOne[l] = Complex.real(-1);
      if (l > 0 && l < layers - 1) {
        Complex phase = kz[l].timesI().times(stack.thickness(l));
        crossing[l] = phase.re() < -700 ? Complex.ZERO : phase.exp();
        thin[l] = phase.abs() < THIN;
        if (thin[l]) {
          roundTripLessOne[l] = roundTripLessOne(phase);
        }
      }
    }
  }

  /** Returns e^(2 phase) − 1 without cancellation near zero. */
  public static Complex roundTripLessOne(Complex phase) {
    if (phase.abs() < THIN) {
      return phase.exp().times(sinh(phase)).times(2);
    }
    return phase.re() < -40 ? Complex.real(-1) : phase.times(2).exp().plus(-1);
  }

  private static Complex sinh(Complex small) {
    Complex square = small.times(small);
    Complex sum = Complex.ONE;
    for (int n = 12; n > 0; n -= 2) {
      sum = sum.times(square).times(1.0 / (n * (n + 1))).plus(1);
    }
    return sum.times(small);
  }

  public Complex kRhoSquared() {
    return kRhoSquared;
  }

  public Complex verticalWavenumber(int layer) {
    return kz[layer];
  }

  /** Returns e^(i kz t) for a layer of thickness t, and zero for a half-space. */
  public Complex crossing(int layer) {
    return crossing[layer];
  }

  /** What each layer's wave meets at the surface on one side, for one polarisation. */
  public final class Sweep {
    private final Reflection[] reflection = new Reflection[kz.length];
    private final Complex[] transmission = new Complex[kz.length];

    /** For each interface, the factor that it adds to the determinant of the stack's equations. */
    private final Complex[] pivots = new Complex[kz.length];

    public Sweep(int polarisation, Side side) {
      Arrays.fill(reflection, Reflection.NONE);
      Arrays.fill(transmission, Complex.ZERO);
      Arrays.fill(pivots, Complex.ONE);
      int outward = side == Side.BOTTOM ? 1 : -1;
      for (int n = 1; n < kz.length; n++) {
        int layer = side == Side.BOTTOM ? kz.length - 1 - n : n;
        if (stack.isPec(layer + outward)) {
          reflection[layer] = Reflection.ofConductor(polarisation);
        } else if (!stack.isPec(layer)) {
          step(polarisation, layer, layer + outward);
        }
      }
    }

    /** R = (r + X) / (1 + r X), where X is the next layer's R after a round trip through it. */
    private void step(int polarisation, int layer, int next) {
      int upper = Math.min(layer, next);
      Stack.Contrast contrast = stack.contrast(polarisation, upper);
      Complex above = kz[upper].times(contrast.below());
      Complex below = kz[upper + 1].times(contrast.above());
      Complex squares = contrast.constant().minus(contrast.slope().times(kRhoSquared));
      Complex sum = above.plus(below);
      Complex difference = above.minus(below);
      // The smaller of the two has cancelled: get it from their product.
      if (sum.abs() >= difference.abs()) {
        difference = squares.over(sum);
      } else {
        sum = squares.over(difference);
      }
      Complex twice = Complex.real(2).over(sum);
      Reflection downward =
          new Reflection(
              difference.times(twice).times(0.5), above.times(twice), below.times(twice));
      Reflection fresnel = layer == upper ? downward : downward.negated();
      Reflection echo = echo(next);
      Complex denominator = echo.value.abs() == 0 ? Complex.ONE : fresnel.onePlusProduct(echo);
      Complex inverse = Complex.ONE.over(denominator);
      transmission[layer] = fresnel.plus.times(inverse);
      Complex plus = transmission[layer].times(echo.plus);
      Complex minus = fresnel.minus.times(echo.minus).times(inverse);
      Complex value = plus.minus(minus).times(0.5);
      if (value.abs() < FAINT) {
        value = numerator(fresnel, echo.value, next).times(inverse);
      }
      reflection[layer] = new Reflection(value, plus, minus);
      pivots[layer] = sum.times(denominator);
    }

    /** r + X; the two faces of a thin film cancel first, and exactly in a uniform host. */
    private Complex numerator(Reflection fresnel, Complex echo, int next) {
      Reflection beyond = reflection[next];
      return thin[next]
          ? fresnel.sum(beyond).plus(beyond.value.times(roundTripLessOne[next]))
          : fresnel.value.plus(echo);
    }

    private Reflection echo(int layer) {
      Reflection far = reflection[layer];
      Complex value = far.value.times(crossing[layer].times(crossing[layer]));
      if (!thin[layer]) {
        return new Reflection(value, value.plus(1), Complex.ONE.minus(value));
      }
      Complex change = far.value.times(roundTripLessOne[layer]);
      return new Reflection(value, far.plus.plus(change), far.minus.minus(change));
    }

    /** Returns the wave that returns into a layer for a unit wave that meets its surface. */
    public Complex reflection(int layer) {
      return reflection[layer].value;
    }

    /** Returns 1 + R if Re R is negative, and else 1 − R: the one that R itself cannot give. */
    public Complex shortfall(int layer) {
      Reflection r = reflection[layer];
      return r.value.re() < 0 ? r.plus : r.minus;
    }

    /** Returns the wave that enters the next layer, echoes included. */
    public Complex transmission(int layer) {
      return transmission[layer];
    }

    /** Returns the sum 1 / (1 − R R′ e^(2i kz t)) of all round trips in a layer. */
    public Complex resonance(int layer, Sweep opposite) {
      return Complex.ONE.over(opposite.reflection[layer].negated().onePlusProduct(echo(layer)));
    }
  }

  /** Returns a logarithm of the dispersion function, whose zeros are the poles of the densities. */
  public Complex logDispersion(int polarisation) {
    Sweep down = new Sweep(polarisation, Side.BOTTOM);
    Complex phase =
        stack.isPec(0)
            ? Reflection.ofConductor(polarisation).negated().onePlusProduct(down.echo(1))
            : Complex.ONE;
    double logModulus = 0;
    for (Complex pivot : down.pivots) {
      phase = phase.times(pivot);
      double modulus = phase.abs();
      logModulus += Math.log(modulus);
      phase = phase.times(1 / modulus);
    }
    return new Complex(logModulus, Math.atan2(phase.im(), phase.re()));
  }
}
