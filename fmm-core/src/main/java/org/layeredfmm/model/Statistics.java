package org.layeredfmm.model;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The counts, times, estimated error and warnings of one solve. */
public final class Statistics implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String kernel;
  private final int highestOrder;
  private final int partitions;
  private final long[] sourcesByLayer;
  private final long[] targetsByLayer;
  private final long singularPoints;
  private final double solveSeconds;
  private final LinkedHashMap<String, Double> stageSeconds;
  private final String[] warnings;
  private final double estimatedError;
  private final double[] extent;

  /** Copies the figures of a solve; the accessors say what each means. */
  public Statistics(
      String kernel,
      int highestOrder,
      int partitions,
      long[] sourcesByLayer,
      long[] targetsByLayer,
      long singularPoints,
      double solveSeconds,
      Map<String, Double> stageSeconds,
      List<String> warnings) {
    this(
        kernel,
        highestOrder,
        partitions,
        sourcesByLayer,
        targetsByLayer,
        singularPoints,
        solveSeconds,
        stageSeconds,
        warnings,
        Double.NaN,
        new double[3]);
  }

  private Statistics(
      String kernel,
      int highestOrder,
      int partitions,
      long[] sourcesByLayer,
      long[] targetsByLayer,
      long singularPoints,
      double solveSeconds,
      Map<String, Double> stageSeconds,
      List<String> warnings,
      double estimatedError,
      double[] extent) {
    this.estimatedError = estimatedError;
    this.extent = extent.clone();
    this.kernel = kernel;
    this.highestOrder = highestOrder;
    this.partitions = partitions;
    this.sourcesByLayer = sourcesByLayer.clone();
    this.targetsByLayer = targetsByLayer.clone();
    this.singularPoints = singularPoints;
    this.solveSeconds = solveSeconds;
    this.stageSeconds = new LinkedHashMap<>(stageSeconds);
    this.warnings = warnings.toArray(new String[0]);
  }

  /** Returns a copy with the two figures that the constructor leaves unknown. */
  public Statistics with(double estimatedError, double[] extent) {
    return new Statistics(
        kernel,
        highestOrder,
        partitions,
        sourcesByLayer,
        targetsByLayer,
        singularPoints,
        solveSeconds,
        stageSeconds,
        warnings(),
        estimatedError,
        extent);
  }

  /**
   * Returns the solve's own estimate of the relative error that nine targets in ten stay within, in
   * the worst layer and for the worse of E and H. It is 1 where no digit is certain. The true
   * figure is at most ten times this, and mostly well below it.
   */
  public double estimatedError() {
    return estimatedError;
  }

  /** Returns the widths along x, y and z of the box round all sources and targets. */
  public double[] extent() {
    return extent.clone();
  }

  /** Returns the kernels in use: "vector" or "scalar". */
  public String kernel() {
    return kernel;
  }

  /** Returns the highest expansion order on any level. */
  public int highestOrder() {
    return highestOrder;
  }

  /** Returns the number of partitions. */
  public int partitions() {
    return partitions;
  }

  /** Returns the number of sources in each layer. */
  public long[] sourcesByLayer() {
    return sourcesByLayer.clone();
  }

  /** Returns the number of targets in each layer. */
  public long[] targetsByLayer() {
    return targetsByLayer.clone();
  }

  /** Returns the number of targets at which an infinite reaction term was left out. */
  public long singularPoints() {
    return singularPoints;
  }

  /** Returns the time from points in memory to fields in memory: trees, tables and passes. */
  public double solveSeconds() {
    return solveSeconds;
  }

  /** Returns the seconds spent on each component, by its name. */
  public Map<String, Double> stageSeconds() {
    return Collections.unmodifiableMap(stageSeconds);
  }

  /** Returns what the user should know about the result. */
  public List<String> warnings() {
    return List.of(warnings);
  }
}
