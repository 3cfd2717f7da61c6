package org.layeredfmm.internal.green;

import java.util.Arrays;
import org.layeredfmm.internal.math.Bessel;
import org.layeredfmm.internal.stack.Stack;
import org.layeredfmm.model.Complex;

/**
 * A quadrature rule on a Sommerfeld contour, with one component's densities at its nodes: ∫₀^∞
 * f(kρ) Jₘ(kρ ρ) dkρ ≈ Σ weight f(kρ) Zₘ(kρ ρ), where Z is each node's kind of cylinder function.
 * Nodes come in no particular order. Callers only read the arrays.
 *
 * <p>The densities hold between the canonical frames and include the passage across the gap. That
 * of TE is the amplitude of E across the plane of incidence; that of TM is the amplitude of H,
 * times the target's impedance over the source's. At a perfect conductor they are −1 and +1.
 */
public final class Nodes {
  /** The columns of the public fields. Those of standing waves may follow. */
  private static final int COLUMNS = 12;

  public final int count;
  public final Bessel.Kind[] kind;
  public final double[] kRhoRe;
  public final double[] kRhoIm;

  /** The weight includes dkρ and, on a Hankel ray, the factor ½. */
  public final double[] weightRe;

  public final double[] weightIm;
  public final double[] targetKzRe;
  public final double[] targetKzIm;
  public final double[] sourceKzRe;
  public final double[] sourceKzIm;
  public final double[] sigmaTeRe;
  public final double[] sigmaTeIm;
  public final double[] sigmaTmRe;
  public final double[] sigmaTmIm;

  private final double[][] columns;

  /** Takes the columns in the order of the fields. */
  Nodes(Bessel.Kind[] kind, double[]... columns) {
    this.count = kind.length;
    this.kind = kind;
    this.columns = columns;
    kRhoRe = columns[0];
    kRhoIm = columns[1];
    weightRe = columns[2];
    weightIm = columns[3];
    targetKzRe = columns[4];
    targetKzIm = columns[5];
    sourceKzRe = columns[6];
    sourceKzIm = columns[7];
    sigmaTeRe = columns[8];
    sigmaTeIm = columns[9];
    sigmaTmRe = columns[10];
    sigmaTmIm = columns[11];
  }

  static Nodes blank(int count) {
    return new Nodes(new Bessel.Kind[count], new double[COLUMNS][count]);
  }

  public Complex kRho(int node) {
    return new Complex(kRhoRe[node], kRhoIm[node]);
  }

  public Complex weight(int node) {
    return new Complex(weightRe[node], weightIm[node]);
  }

  public Complex targetKz(int node) {
    return new Complex(targetKzRe[node], targetKzIm[node]);
  }

  public Complex sourceKz(int node) {
    return new Complex(sourceKzRe[node], sourceKzIm[node]);
  }

  /** Returns σ for {@link Stack#TE} or {@link Stack#TM}. */
  public Complex density(int polarisation, int node) {
    boolean te = polarisation == Stack.TE;
    return new Complex((te ? sigmaTeRe : sigmaTmRe)[node], (te ? sigmaTeIm : sigmaTmIm)[node]);
  }

  /** Returns these nodes with each weight times a factor. */
  Nodes weighted(Complex[] factors) {
    double[][] changed = columns.clone();
    changed[2] = new double[count];
    changed[3] = new double[count];
    for (int i = 0; i < count; i++) {
      Complex weight = weight(i).times(factors[i]);
      changed[2][i] = weight.re();
      changed[3][i] = weight.im();
    }
    return new Nodes(kind, changed);
  }

  /** Returns these nodes with room for a standing wave at either end. */
  Nodes withStandingWaves() {
    double[][] wider = Arrays.copyOf(columns, COLUMNS + 16);
    for (int c = COLUMNS; c < wider.length; c++) {
      wider[c] = new double[count];
    }
    return new Nodes(kind, wider);
  }

  void setStanding(int node, boolean target, int polarisation, boolean odd, Complex factor) {
    int column = standingColumn(target, polarisation, odd);
    columns[column][node] = factor.re();
    columns[column + 1][node] = factor.im();
  }

  /** Returns a term times the standing wave at one end, if any; an odd term has a factor kz. */
  Complex standing(Complex term, int node, boolean target, int polarisation, boolean odd) {
    if (columns.length == COLUMNS) {
      return term;
    }
    int column = standingColumn(target, polarisation, odd);
    return term.times(new Complex(columns[column][node], columns[column + 1][node]));
  }

  private static int standingColumn(boolean target, int polarisation, boolean odd) {
    return COLUMNS + (target ? 8 : 0) + 4 * polarisation + (odd ? 2 : 0);
  }

  /** Returns the memory that the rule takes. */
  public long bytes() {
    return (8L * count + 16) * (columns.length + 1);
  }

  /** Copies a node of another rule into this one, with its weight multiplied by a step. */
  void set(int index, Nodes from, int fromIndex, double step) {
    kind[index] = from.kind[fromIndex];
    for (int c = 0; c < columns.length; c++) {
      columns[c][index] = from.columns[c][fromIndex];
    }
    weightRe[index] *= step;
    weightIm[index] *= step;
  }
}
