package org.layeredfmm.internal.pass;

import java.util.function.DoubleConsumer;
import org.layeredfmm.model.Progress;

/**
 * Divides the progress of some work among its parts, which run in turn. Progress goes from 0 to 1.
 */
public final class Shares {
  private final DoubleConsumer whole;
  private final double total;
  private double given;

  /** {@code total} is the sum of the parts' weights. */
  public Shares(DoubleConsumer whole, double total) {
    this.whole = whole;
    this.total = total;
  }

  /**
   * What hears the named stages of a part that starts at one share of the whole and takes another.
   */
  public static Progress part(Progress whole, double before, double share) {
    return (stage, fraction) -> whole.update(stage, Math.min(1, before + share * fraction));
  }

  /** What hears the progress of the next part. */
  public DoubleConsumer next(double weight) {
    double before = given;
    given += weight;
    return fraction ->
        whole.accept(total > 0 ? Math.min(1, (before + weight * fraction) / total) : 0);
  }
}
