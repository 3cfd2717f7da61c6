package org.layeredfmm.internal.exchange;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.math.ArraySums;
import org.layeredfmm.internal.math.Norms;
import org.layeredfmm.internal.pass.SourceTree;
import org.layeredfmm.internal.pass.TreePasses;
import org.layeredfmm.internal.pass.WideExpansion;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.internal.tree.MergedBoxes;

/** Adds up, box by box, what several owners sent of trees on one grid. */
final class ExpansionSums {
  /** The numbers of degree 1 in an expansion, which stand for the sum of the moments. */
  private static final int DIPOLE_START = Harmonics.length(0);

  private static final int DIPOLE_END = Harmonics.length(1);

  private final Boxes boxes;
  private final double[][] multipoles;
  private final Map<WideExpansion.Key, double[][]> wide = new HashMap<>();
  private final double[] strengths;

  /** By box: the root of the squares of the parts' dipole terms. */
  private final double[] dipoles;

  private ExpansionSums(Boxes boxes) {
    this.boxes = boxes;
    multipoles = TreePasses.none(boxes.size());
    strengths = new double[2 * boxes.size()];
    dipoles = new double[boxes.size()];
  }

  /** The sums that are needed. Each part must bring at least that for every box that it has. */
  static Excerpts of(Boxes boxes, Needs needs, List<SourceTree> parts) {
    ExpansionSums sums = new ExpansionSums(boxes);
    parts.forEach(part -> sums.add(needs, part));
    return sums.finish();
  }

  private void add(Needs needs, SourceTree part) {
    int[] same = MergedBoxes.match(boxes, part.boxes);
    for (int at = 0; at < strengths.length; at++) {
      if (same[at / 2] != MergedBoxes.ABSENT) {
        strengths[at] = Norms.add(strengths[at], part.strengths[2 * same[at / 2] + at % 2]);
      }
    }
    for (int i = 0; i < needs.boxes().length; i++) {
      int box = needs.boxes()[i];
      if (same[box] == MergedBoxes.ABSENT) {
        continue;
      }
      if (needs.orders()[i] > 0) {
        double[] multipole = part.multipoles[same[box]];
        add(multipole, Harmonics.length(needs.orders()[i]), multipoles, box);
        dipoles[box] = Norms.add(dipoles[box], dipoleSize(multipole));
      }
      for (WideExpansion waves : part.wideExpansions[same[box]]) {
        if (Arrays.binarySearch(needs.wide()[i], waves.key()) >= 0) {
          double[][] sums =
              wide.computeIfAbsent(waves.key(), absent -> TreePasses.none(boxes.size()));
          add(waves.coefficients(), waves.coefficients().length, sums, box);
        }
      }
    }
  }

  private static void add(double[] terms, int length, double[][] sums, int box) {
    if (sums[box].length == 0) {
      sums[box] = new double[length];
    }
    ArraySums.add(terms, length, sums[box]);
  }

  /**
   * The parts' strengths have been added in squares, as befits random moments. Where their dipole
   * terms add up to more, as those of a smooth current do, so do their errors.
   */
  private Excerpts finish() {
    for (int at = 0; at < strengths.length; at++) {
      double sum = dipoleSize(multipoles[at / 2]);
      strengths[at] *= sum > dipoles[at / 2] ? sum / dipoles[at / 2] : 1;
    }
    return new Excerpts(
        boxes, new int[0], multipoles, wide, strengths, none -> SourceTree.EMPTY.cloud);
  }

  private static double dipoleSize(double[] expansion) {
    double size = 0;
    for (int at = DIPOLE_START; at < Math.min(DIPOLE_END, expansion.length); at++) {
      size = Norms.add(size, Math.abs(expansion[at]));
    }
    return size;
  }
}
