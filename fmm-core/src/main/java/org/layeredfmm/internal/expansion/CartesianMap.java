package org.layeredfmm.internal.expansion;

import static org.layeredfmm.internal.expansion.Harmonics.row;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.model.Complex;

/**
 * The Cartesian components of the vector waves of one degree, as short sums of scalar waves. They
 * keep P2M and L2P free of derivatives.
 *
 * <p>Let r̂_v·Y_n = X⁻ + X⁺, the parts of degree n − 1 and n + 1. Then ∇_s Y = (n + 1)·X⁻ − n·X⁺,
 * N_v = (n + 1)·z_(n−1)·X⁻ + n·z_(n+1)·X⁺ and M = −z_n·r̂ × ∇_s Y.
 */
final class CartesianMap {
  /**
   * Component {@code axis} of the vector wave {@code wave} holds weight × scalar wave {@code
   * scalar}.
   */
  private record Term(int wave, int axis, int scalar, double weight) {}

  /** The terms of one degree, with those of each vector wave side by side. */
  static final class Terms {
    /** No vector wave has more; unused places have the weight zero. */
    private static final int PER_WAVE = 5;

    private final int firstWave;
    private final int[] entries;
    private final double[] weights;

    private Terms(int n, List<Term> terms) {
      firstWave = n * n;
      entries = new int[PER_WAVE * (2 * n + 1)];
      weights = new double[entries.length];
      int[] used = new int[2 * n + 1];
      for (Term term : terms) {
        int at = PER_WAVE * (term.wave - firstWave) + used[term.wave - firstWave]++;
        entries[at] = ScalarWaves.PADDED * term.scalar + 2 * term.axis;
        weights[at] = term.weight;
      }
    }

    /** Adds factor × each wave's sum of scalar coefficients to one entry of its quad. */
    void collect(Complex factor, double[] scalar, double[] expansion, int entry) {
      for (int t = 0, quad = 4 * firstWave + entry; t < entries.length; t += PER_WAVE, quad += 4) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < PER_WAVE; i++) {
          re += weights[t + i] * scalar[entries[t + i]];
          im += weights[t + i] * scalar[entries[t + i] + 1];
        }
        expansion[quad] += factor.re() * re - factor.im() * im;
        expansion[quad + 1] += factor.re() * im + factor.im() * re;
      }
    }

    /** The transpose of {@link #collect}. */
    void spread(Complex factor, double[] expansion, int entry, double[] scalar) {
      for (int t = 0, quad = 4 * firstWave + entry; t < entries.length; t += PER_WAVE, quad += 4) {
        double re = factor.re() * expansion[quad] - factor.im() * expansion[quad + 1];
        double im = factor.re() * expansion[quad + 1] + factor.im() * expansion[quad];
        for (int i = 0; i < PER_WAVE; i++) {
          scalar[entries[t + i]] += weights[t + i] * re;
          scalar[entries[t + i] + 1] += weights[t + i] * im;
        }
      }
    }
  }

  /** Filled on demand. Threads may race, but they write equal maps. */
  private static final @Nullable CartesianMap[] BY_DEGREE =
      new CartesianMap[Harmonics.MAX_ORDER + 1];

  /** The terms of N with degree n − 1, those with degree n + 1, and the terms of M. */
  final Terms below;

  final Terms above;
  final Terms level;

  static CartesianMap of(int degree) {
    CartesianMap map = BY_DEGREE[degree];
    if (map == null) {
      map = new CartesianMap(degree);
      BY_DEGREE[degree] = map;
    }
    return map;
  }

  private CartesianMap(int n) {
    List<Term> down = new ArrayList<>();
    List<Term> up = new ArrayList<>();
    for (Term term : stepsUp(n - 1)) {
      down.add(new Term(term.scalar, term.axis, term.wave, (n + 1) * term.weight));
    }
    for (Term term : stepsUp(n)) {
      up.add(new Term(term.wave, term.axis, term.scalar, n * term.weight));
    }
    below = new Terms(n, down);
    above = new Terms(n, up);
    level = new Terms(n, angularMomentum(n));
  }

  /** The terms of X⁺; those of X⁻ are their transposes, since r̂_v is symmetric. */
  private static List<Term> stepsUp(int n) {
    List<Term> terms = new ArrayList<>();
    for (int m = 0; m <= n; m++) {
      terms.add(new Term(row(n, m, false), 2, row(n + 1, m, false), Harmonics.axial(n, m)));
      if (m > 0) {
        terms.add(new Term(row(n, m, true), 2, row(n + 1, m, true), Harmonics.axial(n, m)));
      }
      addHorizontal(terms, n, m, n + 1, m + 1, 0, Harmonics.raising(n, m), 1);
      if (m < n) {
        addHorizontal(terms, n, m + 1, n + 1, m, 0, -Harmonics.lowering(n + 1, m), -1);
      }
    }
    return terms;
  }

  /** −r̂ × ∇_s: its z part is −∂/∂φ, and its x and y parts step m by one. */
  private static List<Term> angularMomentum(int n) {
    List<Term> terms = new ArrayList<>();
    for (int m = 1; m <= n; m++) {
      terms.add(new Term(row(n, m, false), 2, row(n, m, true), m));
      terms.add(new Term(row(n, m, true), 2, row(n, m, false), -m));
      double ladder = Math.sqrt((n + m) * (n - m + 1.0));
      addHorizontal(terms, n, m - 1, n, m, 1, ladder, 1);
      addHorizontal(terms, n, m, n, m - 1, 1, -ladder, -1);
    }
    return terms;
  }

  /**
   * The terms that cos φ (on x) and sin φ (on y) give when they step the order from m to {@code
   * toM}, with the axes turned by {@code quarterTurns} (0 or 1) about z.
   */
  private static void addHorizontal(
      List<Term> terms, int n, int m, int toN, int toM, int quarterTurns, double factor, int step) {
    double weight = factor * (m == 0 || toM == 0 ? Math.sqrt(0.5) : 0.5);
    int along = quarterTurns;
    int across = 1 - quarterTurns;
    double crossing = quarterTurns == 0 ? step * weight : -step * weight;
    terms.add(new Term(row(n, m, false), along, row(toN, toM, false), weight));
    if (toM > 0) {
      terms.add(new Term(row(n, m, false), across, row(toN, toM, true), crossing));
    }
    if (m > 0) {
      terms.add(new Term(row(n, m, true), across, row(toN, toM, false), -crossing));
    }
    if (m > 0 && toM > 0) {
      terms.add(new Term(row(n, m, true), along, row(toN, toM, true), weight));
    }
  }
}
