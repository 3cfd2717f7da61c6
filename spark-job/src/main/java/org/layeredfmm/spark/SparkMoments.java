package org.layeredfmm.spark;

import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.layeredfmm.model.ScatteringSummary;
import org.layeredfmm.spark.internal.frame.DataFrames;
import org.layeredfmm.spark.internal.scattering.ScatterRows;
import org.layeredfmm.spark.internal.scattering.SpreadMoments;
import org.layeredfmm.spark.internal.transport.Transport;

/** The moments that light induces in particles. They stay on the executors until this is closed. */
public final class SparkMoments implements AutoCloseable {
  private final SparkSession session;
  private final SpreadMoments moments;
  private final List<String> inputWarnings;

  SparkMoments(SparkSession session, SpreadMoments moments, List<String> inputWarnings) {
    this.session = session;
    this.moments = moments;
    this.inputWarnings = List.copyOf(inputWarnings);
  }

  /**
   * Returns a row for each particle, in no particular order: {@code id x y z layer qx_re qx_im
   * qy_re qy_im qz_re qz_im}. That is a table of sources.
   */
  public Dataset<Row> toDF() {
    return DataFrames.of(session, moments.batches(), ScatterRows.MOMENTS);
  }

  /** Returns the powers, and how the iteration converged. */
  public ScatteringSummary summary() {
    return moments.summary();
  }

  /** Returns the warnings about the tables, and then those of the summary. */
  public List<String> warnings() {
    return Stream.concat(inputWarnings.stream(), summary().warnings().stream()).toList();
  }

  /** Releases the moments. They cannot be computed again, so write the DataFrame before this. */
  @Override
  public void close() {
    moments.close();
    Transport.awaitReleases(session.sparkContext());
  }
}
