package org.layeredfmm.internal.scatter;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.layeredfmm.model.NoConvergenceException;
import org.layeredfmm.model.Progress;

/** The course of the residual: when to stop, and what to tell the user. */
final class Convergence {
  private static final int RESIDUALS_IN_A_MESSAGE = 20;

  private final double backgroundNorm;
  private final double goal;
  private final int mostIterations;
  private final Progress progress;
  private final List<Double> history = new ArrayList<>();
  private double least = 1;

  /** Takes the relative residual at which an iteration may stop. */
  Convergence(double backgroundNorm, double goal, int mostIterations, Progress progress) {
    this.backgroundNorm = backgroundNorm;
    this.goal = goal;
    this.mostIterations = mostIterations;
    this.progress = progress;
  }

  /** Notes the norm of the residual after one more iteration, and returns whether to go on. */
  boolean continuesAfter(double residualNorm) {
    double residual = relative(residualNorm);
    history.add(residual);
    least = residual < least ? residual : least;
    show();
    return residual > goal && !isExhausted();
  }

  double relative(double norm) {
    return norm == 0 ? 0 : norm / backgroundNorm;
  }

  boolean isExhausted() {
    return history.size() >= mostIterations;
  }

  /** Tells the listener, who may also want to interrupt. The fraction counts digits gained. */
  void show() {
    int done = history.size();
    progress.update(
        String.format(
            Locale.ROOT,
            "iteration %d, residual %.1e",
            done,
            done == 0 ? 1 : history.get(done - 1)),
        Math.min(0.99, Math.log(least) / Math.log(goal)));
  }

  List<Double> history() {
    return List.copyOf(history);
  }

  NoConvergenceException failure(double residual, double tolerance) {
    StringJoiner course = new StringJoiner(", ");
    int stride = (history.size() - 1) / RESIDUALS_IN_A_MESSAGE + 1;
    for (int i = (history.size() - 1) % stride; i >= 0 && i < history.size(); i += stride) {
      course.add(String.format(Locale.ROOT, "%d: %.1e", i + 1, history.get(i)));
    }
    return new NoConvergenceException(
        String.format(
            Locale.ROOT,
            "no convergence: the residual is %.1e after %d iterations, and the tolerance is %.1e. %s"
                + " The residual by iteration: %s",
            residual,
            history.size(),
            tolerance,
            isExhausted()
                ? "Allow more iterations, or loosen the tolerance."
                : "It has stopped falling; look for particles that overlap, or that resonate"
                    + " without loss.",
            course),
        history);
  }
}
