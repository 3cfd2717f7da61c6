package org.layeredfmm.model;

import java.io.Serializable;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** What to compute, how accurately, and with how much of the machine. */
public final class Settings implements Serializable {
  /** The tightest tolerance. */
  public static final double MIN_TOLERANCE = 1e-10;

  /** The loosest tolerance. */
  public static final double MAX_TOLERANCE = 1e-2;

  /** The highest order that can be fixed. */
  public static final int MAX_ORDER = 48;

  private static final long serialVersionUID = 1L;
  private static final int AUTOMATIC = 0;
  private static final int PLAN_HEAP_PARTS = 4;

  private final double tolerance;
  private final int order;
  private final FieldSet fields;
  private final Part part;
  private final Method method;
  private final int threads;
  private final int partitions;
  private final @Nullable Long planMemory;

  private Settings(
      double tolerance,
      int order,
      FieldSet fields,
      Part part,
      Method method,
      int threads,
      int partitions,
      @Nullable Long planMemory) {
    this.tolerance = tolerance;
    this.order = order;
    this.fields = fields;
    this.part = part;
    this.method = method;
    this.threads = threads;
    this.partitions = partitions;
    this.planMemory = planMemory;
  }

  /** Returns settings for the total E field to 1e-6, by the FMM on all cores. */
  public static Settings defaults() {
    return new Settings(
        1e-6, AUTOMATIC, FieldSet.E, Part.TOTAL, Method.FMM, AUTOMATIC, AUTOMATIC, null);
  }

  /**
   * Sets the accuracy T, for E and for H: the relative L2 error over each layer's targets is at
   * most T, nine targets in ten are within T of their own field's size, and all within 30 T.
   */
  public Settings withTolerance(double tolerance) {
    if (!(tolerance >= MIN_TOLERANCE && tolerance <= MAX_TOLERANCE)) {
      throw new InvalidInputException(
          "tolerance is " + tolerance + "; expected a number from 1e-10 to 1e-2");
    }
    return new Settings(tolerance, order, fields, part, method, threads, partitions, planMemory);
  }

  /** Fixes the expansions' truncation order. The tolerance is then no longer promised. */
  public Settings withOrder(int order) {
    requireCount("order", order, MAX_ORDER);
    return new Settings(tolerance, order, fields, part, method, threads, partitions, planMemory);
  }

  /** Sets the fields to compute. */
  public Settings withFields(FieldSet fields) {
    return new Settings(tolerance, order, fields, part, method, threads, partitions, planMemory);
  }

  /** Sets the part of the field to compute. */
  public Settings withPart(Part part) {
    return new Settings(tolerance, order, fields, part, method, threads, partitions, planMemory);
  }

  /** Sets how the sum is taken. */
  public Settings withMethod(Method method) {
    return new Settings(tolerance, order, fields, part, method, threads, partitions, planMemory);
  }

  /** Sets the number of threads of a solve in one JVM. */
  public Settings withThreads(int threads) {
    requireCount("threads", threads, 4096);
    return new Settings(tolerance, order, fields, part, method, threads, partitions, planMemory);
  }

  /** Sets the number of partitions, which otherwise follows from the data and the cores. */
  public Settings withPartitions(int partitions) {
    requireCount("partitions", partitions, 100_000);
    return new Settings(tolerance, order, fields, part, method, threads, partitions, planMemory);
  }

  /**
   * Sets the bytes in which a plan may keep, in each JVM, what makes later applications faster: the
   * pairs of boxes, assembled tables and near fields. No result depends on it.
   */
  public Settings withPlanMemory(long bytes) {
    if (bytes < 0) {
      throw new InvalidInputException(
          "plan memory is " + bytes + "; expected a number of bytes, 0 or more");
    }
    return new Settings(tolerance, order, fields, part, method, threads, partitions, bytes);
  }

  /** Returns the tolerance. */
  public double tolerance() {
    return tolerance;
  }

  /** Returns the order, if it is fixed. */
  public OptionalInt order() {
    return order == AUTOMATIC ? OptionalInt.empty() : OptionalInt.of(order);
  }

  /** Returns the fields to compute. */
  public FieldSet fields() {
    return fields;
  }

  /** Returns the part of the field to compute. */
  public Part part() {
    return part;
  }

  /** Returns how the sum is taken. */
  public Method method() {
    return method;
  }

  /** Returns the number of threads: all of this machine's cores unless set. */
  public int threads() {
    return threads == AUTOMATIC ? Runtime.getRuntime().availableProcessors() : threads;
  }

  /** Returns the number of partitions, if it is fixed. */
  public OptionalInt partitions() {
    return partitions == AUTOMATIC ? OptionalInt.empty() : OptionalInt.of(partitions);
  }

  /** Returns the bytes that a plan may keep: a quarter of this JVM's largest heap unless set. */
  public long planMemory() {
    return planMemory == null ? Runtime.getRuntime().maxMemory() / PLAN_HEAP_PARTS : planMemory;
  }

  private static void requireCount(String name, int value, int most) {
    if (value < 1 || value > most) {
      throw new InvalidInputException(
          "%s is %s; expected a whole number from 1 to %s".formatted(name, value, most));
    }
  }
}
