package org.layeredfmm.spark;

import java.util.Arrays;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.layeredfmm.model.Settings;
import org.layeredfmm.spark.internal.table.RowBatch;

/** An iteration in which each result's E and H are the next q and m. */
public final class Chain {
  private Chain() {}

  public static Dataset<Row> next(SparkFields last) {
    Dataset<Row> fields = last.toDF();
    return fields.toDF(
        Arrays.stream(fields.columns())
            .map(name -> name.replaceFirst("^e", "q").replaceFirst("^h", "m"))
            .toArray(String[]::new));
  }

  /** Returns the one-JVM engine's result after this many solves. */
  public static RowBatch onCore(RowBatch sources, int solves, Settings settings) {
    return solves == 0 ? sources : Dipoles.onCore(onCore(sources, solves - 1, settings), settings);
  }
}
