package org.layeredfmm.internal.paths;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.layeredfmm.internal.green.CylindricalWave;
import org.layeredfmm.internal.math.GaussRule;
import org.layeredfmm.model.Complex;

/**
 * Adaptive quadrature along a path. Each panel takes the shortest of Gauss's rules that agrees with
 * the longest at every probe, or is halved.
 */
final class Panels {
  private static final List<GaussRule> RULES =
      IntStream.of(4, 8, 12, 16, 20, 24, 32, 40).mapToObj(GaussRule::new).toList();

  /** The rule with which the size of the integral is first guessed. */
  private static final int FIRST_GUESS = 6;

  /** Halving a panel this often exhausts the digits of its nodes. */
  private static final int DEEPEST = 36;

  /** Halvings that a path may need, beyond some for each of its first panels. */
  private static final int MOST_HALVINGS = 20_000;

  /** The sizes that set the allowance may be too large by this factor. */
  private static final double SLACK = 2;

  private static final int MOST_ROUNDS = 6;

  /** A part of a piece, with the rules that have been tried on it. */
  private final class Panel {
    private final PathPiece piece;
    private final double from;
    private final double width;
    private final Map<Integer, WaveProbes.Sums> tried = new HashMap<>();
    private int rule = FIRST_GUESS;

    Panel(PathPiece piece, double from, double width) {
      this.piece = piece;
      this.from = from;
      this.width = width;
    }

    List<CylindricalWave> waves(int index) {
      GaussRule gauss = RULES.get(index);
      double[] at = new double[gauss.size()];
      Arrays.setAll(at, j -> from + width * (1 + gauss.node(j)) / 2);
      List<CylindricalWave> waves = piece.waves().apply(at);
      return IntStream.range(0, at.length)
          .mapToObj(j -> waves.get(j).times(Complex.real(width * gauss.weight(j) / 2)))
          .toList();
    }

    WaveProbes.Sums sums(int index) {
      return tried.computeIfAbsent(index, absent -> probes.sum(waves(index)));
    }

    /** Chooses the rule, and returns whether any will do. */
    boolean settles(double[] allowance, double share) {
      WaveProbes.Sums best = sums(RULES.size() - 1);
      rule = RULES.size() - 1;
      while (rule > 0 && probes.agree(sums(rule - 1), best, allowance, share)) {
        rule--;
      }
      return rule < RULES.size() - 1;
    }
  }

  private final WaveProbes probes;
  private final List<CylindricalWave> residues;
  private List<Panel> panels = new ArrayList<>();

  private Panels(WaveProbes probes, List<PathPiece> pieces, List<CylindricalWave> residues) {
    this.probes = probes;
    this.residues = residues;
    for (PathPiece piece : pieces) {
      for (int i = 0; i < piece.panels(); i++) {
        panels.add(new Panel(piece, (double) i / piece.panels(), 1.0 / piece.panels()));
      }
    }
  }

  /** The rule for some pieces and residues; nothing if it does not converge. */
  static Optional<WaveRule> settle(
      WaveProbes probes, List<PathPiece> pieces, List<CylindricalWave> residues) {
    return new Panels(probes, pieces, residues).settle();
  }

  /** A rough sum may be far too large, so the allowance is renewed until it stays. */
  private Optional<WaveRule> settle() {
    double[] allowance = probes.allowance(total());
    for (int round = 0; round < MOST_ROUNDS && refine(allowance); round++) {
      double[] before = allowance;
      double[] after = probes.allowance(total());
      if (IntStream.range(0, after.length).allMatch(i -> before[i] <= SLACK * after[i])) {
        List<CylindricalWave> waves = new ArrayList<>(residues);
        panels.forEach(panel -> waves.addAll(panel.waves(panel.rule)));
        return Optional.of(new WaveRule(probes, waves));
      }
      allowance = after;
    }
    return Optional.empty();
  }

  private WaveProbes.Sums total() {
    WaveProbes.Sums total = probes.sum(residues);
    panels.forEach(panel -> total.add(panel.sums(panel.rule)));
    return total;
  }

  private boolean refine(double[] allowance) {
    double share = 1 / Math.sqrt(1 + panels.size());
    Deque<Panel> open = new ArrayDeque<>(panels);
    int halvings = MOST_HALVINGS + 4 * panels.size();
    panels = new ArrayList<>();
    while (!open.isEmpty()) {
      Panel panel = open.pop();
      if (panel.settles(allowance, share)) {
        panels.add(panel);
      } else if (--halvings < 0 || Math.getExponent(panel.width) < -DEEPEST) {
        return false;
      } else {
        open.push(new Panel(panel.piece, panel.from + panel.width / 2, panel.width / 2));
        open.push(new Panel(panel.piece, panel.from, panel.width / 2));
      }
    }
    return true;
  }
}
