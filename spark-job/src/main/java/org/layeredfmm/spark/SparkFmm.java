package org.layeredfmm.spark;

import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Progress;
import org.layeredfmm.model.Settings;
import org.layeredfmm.spark.internal.input.CheckedTable;
import org.layeredfmm.spark.internal.session.ScalaVersion;
import org.layeredfmm.spark.internal.stage.Fingerprint;
import org.layeredfmm.spark.internal.stage.Geometry;
import org.layeredfmm.spark.internal.stage.Lineage;
import org.layeredfmm.spark.internal.stage.Solution;
import org.layeredfmm.spark.internal.table.TableKind;

/**
 * Computes the fields of dipoles in a layered medium on Spark.
 *
 * <p>Sources have the columns {@code x y z}, {@code qx_re qx_im qy_re qy_im qz_re qz_im} and/or the
 * same with {@code m}, and may have {@code id} and {@code layer}. Targets have the same without
 * moments. Any session will do; one that is started for this may take {@link
 * SparkSettings#recommended()}. Bad input is refused with an {@link
 * org.layeredfmm.model.InvalidInputException}. Warnings are in the result's statistics, and are
 * logged under the name of this class.
 *
 * <pre>{@code
 * try (SparkFields fields = SparkFmm.solve(medium, sources, Settings.defaults())) {
 *   fields.toDF().write().parquet("fields");
 * }
 * }</pre>
 */
public final class SparkFmm {
  private SparkFmm() {}

  /** Returns the fields at the sources themselves. */
  public static SparkFields solve(Medium medium, Dataset<Row> sources, Settings settings) {
    return solve(medium, sources, null, settings);
  }

  /** Returns the fields at the targets; if these are null, at the sources. */
  public static SparkFields solve(
      Medium medium, Dataset<Row> sources, @Nullable Dataset<Row> targets, Settings settings) {
    ScalaVersion.requireOwn();
    try (CheckedTable sourceTable = Lineage.check(sources, TableKind.SOURCES, medium);
        CheckedTable targetTable = checkTargets(targets, medium)) {
      Solution solution = Geometry.solve(medium, sourceTable, targetTable, settings, Progress.NONE);
      List<String> warnings =
          Stream.concat(sourceTable.warnings().stream(), warnings(targetTable).stream()).toList();
      SparkFields fields =
          new SparkFields(sources.sparkSession(), solution, settings.fields(), warnings);
      new WarningLog().add(fields.statistics().warnings());
      return fields;
    }
  }

  /** Returns a plan for the fields at the sources themselves. It needs no moment columns. */
  public static SparkPlan plan(Medium medium, Dataset<Row> sources, Settings settings) {
    return plan(medium, sources, null, settings);
  }

  /** Returns a plan for the fields at the targets; if these are null, at the sources. */
  public static SparkPlan plan(
      Medium medium, Dataset<Row> sources, @Nullable Dataset<Row> targets, Settings settings) {
    ScalaVersion.requireOwn();
    try (CheckedTable positions = Lineage.check(sources, TableKind.TARGETS, medium);
        CheckedTable targetTable = checkTargets(targets, medium)) {
      Fingerprint planned = Fingerprint.of(positions);
      Geometry geometry = Geometry.plan(medium, positions, targetTable, settings, Progress.NONE);
      return new SparkPlan(medium, geometry, planned, settings.fields(), warnings(targetTable));
    }
  }

  private static @Nullable CheckedTable checkTargets(
      @Nullable Dataset<Row> targets, Medium medium) {
    return targets == null ? null : Lineage.check(targets, TableKind.TARGETS, medium);
  }

  private static List<String> warnings(@Nullable CheckedTable table) {
    return table == null ? List.of() : table.warnings();
  }
}
