package org.layeredfmm.internal.green;

import java.util.List;
import java.util.stream.Stream;

/** The radial functions of some couplings, numbered one after the other. */
public final class RadialFunctions {
  private final List<FieldCoupling> couplings;
  private final int[] besselOrder;
  private final int[] groupEnds;

  /** Numbers the functions of these couplings. */
  public RadialFunctions(List<FieldCoupling> couplings) {
    this.couplings = couplings;
    int count = 0;
    for (FieldCoupling coupling : couplings) {
      count += coupling.functionCount();
    }
    besselOrder = new int[count];
    groupEnds = new int[2 * couplings.size()];
    int function = 0;
    for (int c = 0; c < couplings.size(); c++) {
      for (int f = 0; f < couplings.get(c).functionCount(); f++, function++) {
        besselOrder[function] = FieldCoupling.besselOrder(f);
        groupEnds[2 * c + (f < FieldCoupling.FIRST_VERTICAL ? 0 : 1)] = 2 * (function + 1);
      }
    }
  }

  /** Returns the functions of all four couplings. */
  public static RadialFunctions all() {
    return new RadialFunctions(List.of(FieldCoupling.values()));
  }

  /** Returns the functions that serve some couplings of a component and of its reverse. */
  public static RadialFunctions withReciprocals(List<FieldCoupling> couplings) {
    return new RadialFunctions(
        Stream.of(FieldCoupling.values())
            .filter(each -> couplings.contains(each) || couplings.contains(each.reciprocal()))
            .toList());
  }

  /** Returns the couplings. */
  public List<FieldCoupling> couplings() {
    return couplings;
  }

  /** Returns the number of complex functions. */
  public int count() {
    return besselOrder.length;
  }

  /** Returns whether reciprocity gives these functions from those of the reversed component. */
  public boolean areReciprocal() {
    return couplings.stream().allMatch(coupling -> couplings.contains(coupling.reciprocal()));
  }

  /** Returns the order of a function's Bessel factor. */
  public int besselOrder(int function) {
    return besselOrder[function];
  }

  /**
   * Returns the number of groups, each being one field of a horizontal or of a vertical dipole.
   * Errors are judged within a group: near a conductor the groups differ by orders of magnitude.
   */
  public int groupCount() {
    return groupEnds.length;
  }

  /** Returns where a group's real and imaginary parts begin among those of all functions. */
  int groupStart(int group) {
    return group == 0 ? 0 : groupEnds[group - 1];
  }

  /** Returns the largest of the groups' {@link #groupSizes sizes}, each times its weight. */
  public double largestGroup(double[] values, int at, double[] weights) {
    double largest = 0;
    for (int g = 0, j = 0; g < groupEnds.length; g++) {
      double sum = 0;
      for (; j < groupEnds[g]; j++) {
        sum += Math.abs(values[at + j]);
      }
      largest = Math.max(largest, sum * weights[g]);
    }
    return largest;
  }

  /** Writes the 1-norm of each group of the values re, im, re, im that begin at an offset. */
  public void groupSizes(double[] values, int at, double[] sizes) {
    for (int g = 0, j = 0; g < groupEnds.length; g++) {
      double sum = 0;
      for (; j < groupEnds[g]; j += 2) {
        sum += Math.abs(values[at + j]) + Math.abs(values[at + j + 1]);
      }
      sizes[g] = sum;
    }
  }
}
