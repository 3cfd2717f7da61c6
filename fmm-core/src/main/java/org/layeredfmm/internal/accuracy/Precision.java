package org.layeredfmm.internal.accuracy;

import java.io.Serializable;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Method;
import org.layeredfmm.model.Settings;

/**
 * How accurately one pass computes each term, relative to the field of a single dipole.
 *
 * @param translations the tolerance of an M2L
 * @param pairs the tolerance of a near pair, whether from a table or split
 * @param transmittedPairs that of a pair between two layers, whose field no direct one cancels
 * @param reach the nepers after which a wave is left out
 * @param byQuadrature whether each pair of points gets integrals of its own, in place of the above
 * @param neighbours what the pass takes them to add
 * @param rounded whether the other near pairs in free space and between planes may have single
 *     precision
 */
public record Precision(
    double translations,
    double pairs,
    double transmittedPairs,
    double reach,
    boolean byQuadrature,
    Neighbours neighbours,
    boolean rounded)
    implements Serializable {
  /** The first pass leaves out waves that are weakened by a factor of 4e-44. */
  public static final double FIRST_REACH = 100;

  /** Later passes leave out only those that are about to underflow. */
  private static final double FULL_REACH = 600;

  // Rounding keeps these from doing better.
  private static final double FINEST_TRANSLATIONS = 1e-13;
  private static final double FINEST_PAIRS = 1e-14;

  static final Precision FINEST =
      new Precision(FINEST_TRANSLATIONS, FINEST_PAIRS, FULL_REACH, false);

  /** The last resort: it takes a millisecond a pair, and a reflector costs it no digits. */
  public static final Precision QUADRATURE =
      new Precision(FINEST_TRANSLATIONS, FINEST_PAIRS, FULL_REACH, true);

  /** The direct method has only its tables to pay for, so it starts well below the tolerance. */
  private static final double DIRECT_SHARE = 1e-3;

  /**
   * Where the targets are sources with random moments, each one's field comes mostly from its
   * nearest neighbours, and the translated part is a small share of it.
   */
  private static final double AMONG_RANDOM = 16;

  /** In a cluster that share is about a third, and near pairs with its core count as much. */
  private static final double IN_CLUSTER = 2;

  /** Single precision leaves about a quarter of this among random dipoles. */
  private static final double ROUNDED_TOLERANCE = 8e-7;

  /** From this contrast on, a reflection cancels too much of a rounded field. */
  private static final double ROUNDED_PAIRS = 1e-7;

  /** Elsewhere translations may be the whole field, and some targets have less of it than most. */
  private static final double ELSEWHERE = 0.25;

  /** No more is spent in advance on the cancellation of a direct and a reflected field. */
  private static final double MOST_CONTRAST = 16;

  /** There the direct field and four reflected ones are alike in size, and nearly cancel. */
  private static final double BETWEEN_CONDUCTORS = 8;

  private Precision(double translations, double pairs, double reach, boolean byQuadrature) {
    this(translations, pairs, pairs, reach, byQuadrature, Neighbours.UNKNOWN, false);
  }

  /**
   * A guess at what the first pass needs. It decides the time alone, since the error is estimated
   * afterwards.
   */
  public static Precision first(Medium medium, Settings settings, Neighbours neighbours) {
    double tolerance = settings.tolerance();
    if (settings.method() == Method.DIRECT) {
      return new Precision(
          tolerance, Math.max(FINEST_PAIRS, DIRECT_SHARE * tolerance), FIRST_REACH, false);
    }
    double loosening =
        switch (neighbours) {
          case UNKNOWN, APART -> ELSEWHERE;
          case CLUSTERED -> IN_CLUSTER;
          case DOMINANT -> AMONG_RANDOM;
        };
    double transmitted = tolerance / (neighbours == Neighbours.CLUSTERED ? 4 : 2);
    double pairs = transmitted / contrast(medium);
    Neighbours trusted = settings.order().isEmpty() ? neighbours : Neighbours.UNKNOWN;
    boolean among = trusted == Neighbours.CLUSTERED || trusted == Neighbours.DOMINANT;
    return new Precision(
        Math.min(Settings.MAX_TOLERANCE, loosening * tolerance),
        pairs,
        transmitted,
        FIRST_REACH,
        false,
        trusted,
        among && tolerance >= ROUNDED_TOLERANCE && pairs >= ROUNDED_PAIRS);
  }

  /** The same with translations that are no looser than this. */
  public Precision translatingWithin(double tolerance) {
    return new Precision(
        Math.min(translations, tolerance),
        pairs,
        transmittedPairs,
        reach,
        byQuadrature,
        neighbours,
        rounded);
  }

  /** For a direct sum that checks a result. No first pass has these tables. */
  public static Precision forReference(double tolerance) {
    return new Precision(tolerance, DIRECT_SHARE * tolerance, FULL_REACH, false).tightened(10);
  }

  /**
   * On an interface, a dipole's direct field is (ε + ε′)/2ε times its whole one. This is the
   * largest such factor, rounded down to a power of two. A stack between two conductors has a least
   * one.
   */
  private static double contrast(Medium medium) {
    double contrast =
        medium.isPec(0) && medium.isPec(medium.layerCount() - 1) ? BETWEEN_CONDUCTORS : 1;
    for (int upper = 0; upper + 1 < medium.layerCount(); upper++) {
      if (!medium.isPec(upper) && !medium.isPec(upper + 1)) {
        double ratio = medium.permittivity(upper).abs() / medium.permittivity(upper + 1).abs();
        contrast = Math.max(contrast, (1 + Math.max(ratio, 1 / ratio)) / 2);
      }
    }
    return Math.scalb(1.0, Math.getExponent(Math.min(MOST_CONTRAST, contrast)));
  }

  /** Whether this is a solve's first pass, which computes all targets. */
  public boolean isFirst() {
    return reach == FIRST_REACH;
  }

  /** Whether errors can shrink by this factor before rounding stops them. */
  boolean canShrinkBy(double factor) {
    return translations / factor >= FINEST_TRANSLATIONS;
  }

  /**
   * Tighter by at least a factor, which is rounded to a power of four so that tables are shared.
   */
  Precision tightened(double factor) {
    int halvings = 2 * (Math.getExponent(factor) / 2 + 1);
    return new Precision(
        Math.max(FINEST_TRANSLATIONS, Math.scalb(translations, -halvings)),
        Math.max(FINEST_PAIRS, Math.scalb(pairs, -halvings)),
        FULL_REACH,
        false);
  }
}
