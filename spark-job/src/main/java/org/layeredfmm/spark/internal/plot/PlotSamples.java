package org.layeredfmm.spark.internal.plot;

/** Values at points, which can be streamed more than once and need not fit in memory. */
@FunctionalInterface
public interface PlotSamples {
  /** Shows every sample to the visitor. */
  void forEach(SampleVisitor visitor);

  /** Receives samples. */
  @FunctionalInterface
  interface SampleVisitor {
    /** Takes one value; the array of x, y and z is reused for the next. */
    void visit(double[] point, double value);
  }
}
