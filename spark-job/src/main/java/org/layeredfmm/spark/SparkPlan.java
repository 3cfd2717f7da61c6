package org.layeredfmm.spark;

import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Progress;
import org.layeredfmm.spark.internal.input.CheckedTable;
import org.layeredfmm.spark.internal.stage.Fingerprint;
import org.layeredfmm.spark.internal.stage.Geometry;
import org.layeredfmm.spark.internal.stage.Lineage;
import org.layeredfmm.spark.internal.table.TableKind;
import org.layeredfmm.spark.internal.transport.Transport;

/**
 * Partitioned points, their trees and the operator tables, kept on the executors until this is
 * closed. Applying it to moments gives the same bits as a fresh solve. Several threads may apply it
 * at once.
 */
public final class SparkPlan implements AutoCloseable {
  private final Medium medium;
  private final Geometry geometry;
  private final Fingerprint planned;
  private final FieldSet fields;
  private final List<String> targetWarnings;
  private final WarningLog log = new WarningLog();

  SparkPlan(
      Medium medium,
      Geometry geometry,
      Fingerprint planned,
      FieldSet fields,
      List<String> targetWarnings) {
    this.medium = medium;
    this.geometry = geometry;
    this.planned = planned;
    this.fields = fields;
    this.targetWarnings = targetWarnings;
  }

  /**
   * Returns the fields of new moments. These may come from an earlier result, in an iteration of
   * any length: the executors' disks do not fill.
   *
   * @param sources the plan's sources, with the same ids and positions, and moment columns. With an
   *     {@code id} column the rows may come in any order.
   * @throws org.layeredfmm.model.InvalidInputException if the table is malformed or holds other
   *     points
   */
  public SparkFields apply(Dataset<Row> sources) {
    return apply(sources, Progress.NONE);
  }

  /** Does as {@link #apply(Dataset)}, and reports each finished stage. */
  public SparkFields apply(Dataset<Row> sources, Progress progress) {
    try (CheckedTable table = Lineage.check(sources, TableKind.SOURCES, medium)) {
      planned.require(table);
      List<String> warnings =
          Stream.concat(table.warnings().stream(), targetWarnings.stream()).toList();
      SparkFields result =
          new SparkFields(
              sources.sparkSession(), geometry.apply(table, progress), fields, warnings);
      log.add(result.statistics().warnings());
      return result;
    }
  }

  /** Releases the partitions. Fields already computed stay valid. */
  @Override
  public void close() {
    geometry.close();
    Transport.awaitReleases(geometry.sparkContext());
  }
}
