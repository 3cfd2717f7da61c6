package org.layeredfmm.internal.green;

import java.util.List;

/** The radial functions of some couplings, numbered one after the other. */
public final class RadialFunctions {
  private final List<Coupling> couplings;
  private final int[] besselOrder;
  private final int[] group;

  /** Numbers the functions of these couplings. */
  public RadialFunctions(List<Coupling> couplings) {
    this.couplings = couplings;
    int count = 0;
    for (Coupling coupling : couplings) {
      count += coupling.functionCount();
    }
    besselOrder = new int[count];
    group = new int[count];
    int function = 0;
    for (int c = 0; c < couplings.size(); c++) {
      for (int f = 0; f < couplings.get(c).functionCount(); f++, function++) {
        besselOrder[function] = Coupling.besselOrder(f);
        group[function] = 2 * c + (f < Coupling.FIRST_VERTICAL ? 0 : 1);
      }
    }
  }

  /** Returns the functions of all four couplings. */
  public static RadialFunctions all() {
    return new RadialFunctions(List.of(Coupling.values()));
  }

  /** Returns the couplings. */
  public List<Coupling> couplings() {
    return couplings;
  }

  /** Returns the number of complex functions. */
  public int count() {
    return group.length;
  }

  /** Returns the order of a function's Bessel factor. */
  public int besselOrder(int function) {
    return besselOrder[function];
  }

  /**
   * Returns a function's group: one field of a horizontal or of a vertical dipole. Errors are judged
   * within a group, because near a conductor the groups differ by many orders of magnitude.
   */
  public int group(int function) {
    return group[function];
  }

  /** Returns the number of groups. */
  public int groupCount() {
    return 2 * couplings.size();
  }
}
