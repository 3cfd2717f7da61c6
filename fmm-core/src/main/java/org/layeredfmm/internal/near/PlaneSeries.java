package org.layeredfmm.internal.near;

import java.util.List;
import org.layeredfmm.internal.green.FieldCoupling;

/** The functions F of {@code PlaneKernel} on a {@link PlaneChart}: a series for each coupling. */
public final class PlaneSeries {
  private final PlaneChart chart;
  private final List<FieldCoupling> couplings;
  private final List<Series> series;
  private final int[] powers;

  PlaneSeries(PlaneChart chart, List<FieldCoupling> couplings, List<Series> series, int[] powers) {
    this.powers = powers;
    this.chart = chart;
    this.couplings = couplings;
    this.series = series;
  }

  /** Returns the chart. */
  public PlaneChart chart() {
    return chart;
  }

  /** Returns the couplings, in the order in which {@link #evaluate} numbers them. */
  public List<FieldCoupling> couplings() {
    return couplings;
  }

  /**
   * Returns the power of ρ in a coupling's series: group 0 is the horizontal dipole, 1 the
   * vertical.
   */
  public int power(int coupling, int group) {
    return powers[2 * coupling + group];
  }

  /** Writes ten rows of values. */
  public void evaluate(int coupling, SeriesBatch batch, int count, double[] values) {
    series.get(coupling).sum(batch, count, values);
  }

  long bytes() {
    return series.stream().mapToLong(Series::bytes).sum();
  }
}
