package org.layeredfmm.internal.pass;

import org.layeredfmm.internal.expansion.Truncation;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.internal.tree.Spacing;

/**
 * How much looser than its pass a translation may be, where the targets are sources with random
 * moments. It is a guess, which decides the time alone: the estimate counts the looser tolerance.
 *
 * <p>There a target's field comes mostly from neighbours at the spacing h of its box, and is about
 * 1/h³. A box of n sources, d away, adds √n/d³; all lengths are in sides. The tolerance
 * τ·d²/(√n·h³) therefore leaves an error of τ/d, which favours the near translations, the costly
 * ones. The field of the other kind, such as H from q, falls with one power less.
 *
 * @param random whether the sources of a box are taken to be of one size, and to add in squares
 * @param scale τ over the tolerance of the pass's translations; 0 leaves their tolerance as it is
 * @param crossed whether some field is asked of the other kind of dipole alone
 */
public record Slack(boolean random, double scale, boolean crossed) {
  public static final Slack NONE = new Slack(false, 0, false);

  /** For targets whose field does not come from their neighbours. */
  public static final Slack OF_RANDOM_SOURCES = new Slack(true, 0, false);

  /** Coarse levels have few translations, so more would save little and add to the error. */
  private static final int MOST_OCTAVES = 6;

  /** A few of a box's sources lie in the corner that faces the worst target. */
  private static final int MOST_CORNER_OCTAVES = 3;

  /** The largest of some random moments is at most about this many times their mean. */
  private static final double PEAK = 1.5;

  /** A table errs this many times more for a source at the rim of its box than for all of them. */
  private static final double RIM = 3;

  /** Between trees of fewer points, making the tables takes longer than applying them. */
  private static final int SMALL_TREE = 1 << 14;

  /** Whether a component should have the slack of its reverse too, and so the same tables. */
  boolean sharesTables(Boxes targets, Boxes sources) {
    return scale > 0 && Math.max(targets.count(0), sources.count(0)) < SMALL_TREE;
  }

  /** How much looser than its translations a reaction table is. */
  public double ofTables() {
    return random ? RIM : 1;
  }

  /** What that adds to the error of a box whose sources are few, or crowd at its rim. */
  double ofTables(Boxes sources, int box) {
    return random ? Math.max(1, RIM / dilution(sources, box)) : 1;
  }

  /**
   * How many times the worst target's tolerance doubles, beyond that of the others. Its order
   * guards against all of the box's strength in one corner; {@link BoxStrengths} makes up for it if
   * one source is that strong.
   */
  int cornerOctaves(Boxes sources, int box) {
    if (!random) {
      return 0;
    }
    int byCount = Math.getExponent(sources.count(box) / (PEAK * PEAK)) / 2;
    int byPlace = Math.getExponent(dilution(sources, box));
    return Math.max(0, Math.min(MOST_CORNER_OCTAVES, Math.min(byCount, byPlace)));
  }

  /**
   * By how much less the terms of degree 8 and above are than with all sources at the outer radius:
   * 1/√mean((r/outer)¹⁶). That is at most the root of their number, and 1 for a dense core.
   */
  private static double dilution(Boxes sources, int box) {
    double mean = sources.meanRadius(box);
    double ratio = mean > 0 ? sources.outerRadius(box) / mean : 1;
    double fourth = ratio * ratio * (ratio * ratio);
    return fourth * fourth;
  }

  /**
   * The {@link Truncation#slack} of a pair of boxes.
   *
   * @param size |k| times the boxes' side
   */
  int of(
      Boxes targets, int target, Boxes sources, int source, double distanceSquared, double size) {
    int corner = cornerOctaves(sources, source);
    if (scale == 0 || targets.isOnePoint(target)) {
      return Truncation.slack(0, corner);
    }
    double phase = size * size * distanceSquared;
    double nearness =
        Spacing.toMinusSixth(
            1,
            targets.count(target),
            targets.high(target, 0) - targets.low(target, 0),
            targets.high(target, 1) - targets.low(target, 1),
            targets.high(target, 2) - targets.low(target, 2));
    // Past a radian, a dipole's field no longer falls as its static part does.
    double squared =
        scale
            * scale
            * distanceSquared
            / sources.count(source)
            * (crossed ? 1 / (1 + phase) : distanceSquared / (1 + phase * (1 + phase) / 3));
    int octaves =
        crossed
            ? Math.getExponent(squared * squared * squared * nearness * nearness) / 6
            : Math.getExponent(squared * nearness) / 2;

    return Truncation.slack(Math.max(0, Math.min(MOST_OCTAVES, octaves)), corner);
  }
}
