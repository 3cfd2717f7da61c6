package org.layeredfmm.internal.expansion;

import static org.layeredfmm.internal.expansion.Harmonics.row;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;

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
  record Term(int wave, int axis, int scalar, double weight) {}

  private static final ConcurrentMap<Integer, CartesianMap> BY_DEGREE = new ConcurrentHashMap<>();

  /** The terms of N with degree n − 1, those with degree n + 1, and the terms of M. */
  final Term[] below;

  final Term[] above;
  final Term[] level;

  static CartesianMap of(int degree) {
    return BY_DEGREE.computeIfAbsent(degree, CartesianMap::new);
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
    below = down.toArray(new Term[0]);
    above = up.toArray(new Term[0]);
    level = angularMomentum(n).toArray(new Term[0]);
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
