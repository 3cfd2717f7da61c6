package org.layeredfmm.model;

import java.util.Arrays;
import java.util.List;

/** An iteration ended above its tolerance. The message gives the course of the residual. */
public final class NoConvergenceException extends ArithmeticException {
  private static final long serialVersionUID = 1L;

  private final double[] residuals;

  /** Takes a message for the user, and the relative residual after each iteration. */
  public NoConvergenceException(String message, List<Double> residuals) {
    super(message);
    this.residuals = residuals.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** Returns the relative residual after each iteration. */
  public List<Double> residualHistory() {
    return Arrays.stream(residuals).boxed().toList();
  }
}
