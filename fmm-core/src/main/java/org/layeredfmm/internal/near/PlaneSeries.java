package org.layeredfmm.internal.near;

import java.util.Arrays;
import java.util.List;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.simd.PlaneKernel;

/** The series of a {@link PlaneChart}, for each coupling. */
public record PlaneSeries(PlaneChart chart, List<CouplingSeries> couplings) {
  /** The terms by degree and then by function, which a power of farthest/R multiplies. */
  public record CouplingSeries(FieldCoupling coupling, int power, double[] terms) {
    /** Whether the terms do not cancel at the closest R, where the pairs count most. */
    private boolean isEven() {
      double[] closest = new double[PlaneKernel.FUNCTIONS];
      for (int at = 0; at < terms.length; at++) {
        closest[at % closest.length] += at / closest.length % 2 == 0 ? terms[at] : -terms[at];
      }
      return Arrays.stream(terms).map(Math::abs).sum()
          <= MOST_CANCELLED * Arrays.stream(closest).map(Math::abs).sum();
    }
  }

  private static final double MOST_CANCELLED = 4;

  /** Returns whether single precision would leave each pair about all of its digits. */
  public boolean suitsFloats() {
    return couplings.stream().allMatch(CouplingSeries::isEven);
  }

  /** The constructor of a kernel, in either precision. */
  @FunctionalInterface
  public interface KernelMaker<K> {
    K make(
        double height, double closest, double farthest, int power, double[] terms, boolean crossed);
  }

  /** Returns a kernel for each coupling. */
  public <K> List<K> kernels(KernelMaker<K> maker) {
    return couplings.stream()
        .map(
            each ->
                maker.make(
                    chart.height(),
                    chart.closest(),
                    chart.farthest(),
                    each.power,
                    each.terms,
                    each.coupling.isCrossed()))
        .toList();
  }

  long bytes() {
    return couplings.stream().mapToLong(each -> 8L * each.terms.length).sum();
  }
}
