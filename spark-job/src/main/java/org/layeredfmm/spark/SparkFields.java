package org.layeredfmm.spark;

import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.Statistics;
import org.layeredfmm.spark.internal.frame.DataFrames;
import org.layeredfmm.spark.internal.stage.Solution;
import org.layeredfmm.spark.internal.table.TableSchema;
import org.layeredfmm.spark.internal.transport.Transport;

/** The fields of a finished solve. They stay cached on the executors until this is closed. */
public final class SparkFields implements AutoCloseable {
  private final SparkSession session;
  private final Solution solution;
  private final FieldSet fields;
  private final List<String> inputWarnings;

  SparkFields(
      SparkSession session, Solution solution, FieldSet fields, List<String> inputWarnings) {
    this.session = session;
    this.solution = solution;
    this.fields = fields;
    this.inputWarnings = inputWarnings;
  }

  /**
   * Returns a row for each target, in no particular order: {@code id x y z layer}, then {@code
   * ex_re ex_im ey_re ey_im ez_re ez_im} and the same with {@code h}, as asked for.
   */
  public Dataset<Row> toDF() {
    return DataFrames.of(session, solution.batches(), TableSchema.fields(fields));
  }

  /** Returns the counts, times and warnings. A component's seconds are summed over its tasks. */
  public Statistics statistics() {
    Statistics solve = solution.statistics();
    return new Statistics(
            solve.kernel(),
            solve.highestOrder(),
            solve.partitions(),
            solve.sourcesByLayer(),
            solve.targetsByLayer(),
            solve.singularPoints(),
            solve.solveSeconds(),
            solve.stageSeconds(),
            Stream.concat(inputWarnings.stream(), solve.warnings().stream()).toList())
        .with(solve.estimatedError(), solve.extent());
  }

  /** Releases the cache. A DataFrame that is read after this is computed again, slowly. */
  @Override
  public void close() {
    solution.close();
    Transport.awaitReleases(session.sparkContext());
  }
}
