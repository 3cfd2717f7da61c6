package org.layeredfmm.spark.internal.stage;

import org.apache.spark.api.java.JavaSparkContext;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.spark.internal.input.CheckedTable;
import org.layeredfmm.spark.internal.partition.Survey;

/**
 * What tells a plan's sources from others without a join.
 *
 * @param count the number of rows
 * @param hash a hash of their ids, layers and positions
 */
public record Fingerprint(long count, long hash) {
  /** Returns the fingerprint of a table, whatever the order of its rows. */
  public static Fingerprint of(CheckedTable sources) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(sources.batches().context());
    return new Fingerprint(
        sources.count(),
        Stages.named(context, "fingerprint sources", () -> Survey.hash(sources.batches())));
  }

  /** Refuses a table that holds other points. */
  public void require(CheckedTable sources) {
    if (sources.count() != count) {
      throw new InvalidInputException(
          "found %s sources; expected the plan's %s, with new moments"
              .formatted(sources.count(), count));
    }
    if (!of(sources).equals(this)) {
      throw new InvalidInputException(
          "the sources differ from the plan's in id, x, y, z or layer;"
              + " expected the same sources with new moments");
    }
  }
}
