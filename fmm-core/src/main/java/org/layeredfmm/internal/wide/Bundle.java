package org.layeredfmm.internal.wide;

import static org.layeredfmm.internal.simd.BundleKernel.ROW;
import static org.layeredfmm.internal.simd.BundleKernel.VALUE;
import static org.layeredfmm.internal.simd.BundleKernel.WAVES;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.layeredfmm.internal.green.CylindricalWave;
import org.layeredfmm.internal.math.Bessel;
import org.layeredfmm.internal.simd.BundleKernel;
import org.layeredfmm.model.Complex;

/**
 * Some waves of a set that pass through the tree together, one in each vector lane.
 *
 * <p>A box sends each wave out along every azimuth α, with the amplitude Σ aₘ e^(imα), and receives
 * it likewise. Its expansion has a row for each m from −p to p. A row holds the two helicities TM ∓
 * i·TE, which only the densities mix. Moving the centre by D along the azimuth φ multiplies the
 * amplitude by e^(i kρ D cos(α − φ)), so it convolves the rows with iⁿ Jₙ(kρ D) e^(−inφ). From a
 * source to a target, the wave's own cylinder function takes the place of J.
 */
final class Bundle {
  private static final BundleKernel KERNEL = BundleKernel.best();

  /** A wave with its needs by level. */
  record Lane(CylindricalWave wave, List<WaveOrder> needs) {
    /** The coarsest level at which the wave matters. */
    int reach() {
      return Collections.frequency(needs, WaveOrder.EXTINCT);
    }
  }

  /** Up to {@link BundleKernel#WAVES}; the other lanes stay zero. */
  final List<CylindricalWave> waves;

  private final List<Lane> lanes;
  private final int[] orders;
  private final Summation[] summations;

  Bundle(List<Lane> lanes) {
    this.lanes = lanes;
    waves = lanes.stream().map(Lane::wave).toList();
    orders = new int[lanes.get(0).needs.size()];
    summations = new Summation[orders.length];
    for (int level = 0; level < orders.length; level++) {
      List<WaveOrder> needs = needs(level);
      orders[level] = needs.stream().mapToInt(WaveOrder::order).max().orElseThrow();
      summations[level] = Collections.max(needs.stream().map(WaveOrder::summation).toList());
    }
  }

  /** By lane. */
  List<WaveOrder> needs(int level) {
    return lanes.stream().map(lane -> lane.needs.get(level)).toList();
  }

  int order(int level) {
    return orders[level];
  }

  boolean isAlive(int level) {
    return orders[level] != WaveOrder.EXTINCT.order();
  }

  /** How a level's boxes are translated. */
  Summation summation(int level) {
    return summations[level];
  }

  /** Whether the translations from a level up bear the same rounding error in every row. */
  boolean bearsNoise(int level) {
    return Arrays.stream(summations, 0, level + 1).allMatch(Summation.TRANSFORMED::equals);
  }

  /** The doubles of an expansion. */
  int length(int level) {
    return isAlive(level) ? ROW * (2 * orders[level] + 1) : 0;
  }

  /** The densities between equal helicities, and between opposite ones. */
  double[] weights(Complex sourceWavenumber) {
    double[] weights = new double[ROW];
    for (int lane = 0; lane < waves.size(); lane++) {
      CylindricalWave wave = waves.get(lane);
      // U of Integrand, and a half for the change to helicities.
      Complex factor =
          sourceWavenumber.times(wave.kRho().over(wave.sourceKz())).times(-1 / (8 * Math.PI));
      put(factor.times(wave.tm().plus(wave.te())), weights, lane);
      put(factor.times(wave.tm().minus(wave.te())), weights, VALUE + lane);
    }
    return weights;
  }

  private static void put(Complex value, double[] values, int at) {
    values[at] = value.re();
    values[at + WAVES] = value.im();
  }

  /** Writes the rows Zₙ(kρ D) of a move from n = 0 on, each lane up to its own limit. */
  void cylinders(Move move, int[] limits, double[] rows) {
    if (move.leg() == Move.Leg.ACROSS || !besselsAtOnce(move.distance(), rows)) {
      cylindersByLane(move, limits, rows);
    }
  }

  /**
   * Moves along the tree need all rows of J in all lanes. Returns false where a short move spans
   * more than the range of a double.
   */
  private boolean besselsAtOnce(double distance, double[] rows) {
    double[] arguments = new double[ROW + WAVES];
    int start = 0;
    for (int lane = 0; lane < WAVES; lane++) {
      // Idle lanes repeat the last wave, and come out as zeros.
      Complex z = waves.get(Math.min(lane, waves.size() - 1)).kRho().times(distance);
      double sign = z.im() <= 0 ? 1 : -1;
      put(Complex.real(2).over(z), arguments, lane);
      put(
          lane < waves.size() ? z.timesI().times(sign).exp() : Complex.ZERO,
          arguments,
          VALUE + lane);
      arguments[ROW + lane] = sign;
      start = Math.max(start, Bessel.millerStart(z.abs(), rows.length / VALUE - 1));
    }
    KERNEL.bessel(arguments, start, rows);
    for (int at = 0; at < VALUE; at++) {
      if (!Double.isFinite(rows[at])) {
        Arrays.fill(rows, 0);
        return false;
      }
    }
    return true;
  }

  private void cylindersByLane(Move move, int[] limits, double[] rows) {
    double[] re = new double[rows.length / VALUE];
    double[] im = new double[re.length];
    for (int lane = 0; lane < waves.size(); lane++) {
      CylindricalWave wave = waves.get(lane);
      if (limits[lane] < 0) {
        continue;
      }
      Bessel.Kind kind = move.leg() == Move.Leg.ACROSS ? wave.kind() : Bessel.Kind.J;
      Cylinder.values(kind, wave.kRho().times(move.distance()), limits[lane], re, im);
      for (int n = 0, at = lane; n <= limits[lane]; n++, at += VALUE) {
        rows[at] = re[n];
        rows[at + WAVES] = im[n];
      }
    }
  }

  /** From those, writes a move's shift: iⁿ Zₙ e^(∓inφ) in the rows ±n, times the vertical wave. */
  void shift(Move move, int[] limits, double[] cylinders, double[] rows) {
    double[] vertical = new double[VALUE];
    for (int lane = 0; lane < waves.size(); lane++) {
      // A lane that has died out stays zero, however its wave would grow.
      if (limits[lane] >= 0) {
        CylindricalWave wave = waves.get(lane);
        Complex kz = move.leg() == Move.Leg.UP ? wave.sourceKz().times(-1) : wave.targetKz();
        put(kz.timesI().times(move.z()).exp(), vertical, lane);
      }
    }
    double distance = move.distance();
    double cos = distance == 0 ? 1 : move.x() / distance;
    double sin = distance == 0 ? 0 : move.y() / distance;
    KERNEL.spread(vertical, cylinders, cos, sin, rows);
  }
}
