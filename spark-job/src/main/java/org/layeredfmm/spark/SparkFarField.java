package org.layeredfmm.spark;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The amplitudes F in E → F e^(ikr) / r. The driver holds them, so there is nothing to close. */
public final class SparkFarField {
  private final Dataset<Row> rows;
  private final double estimatedError;
  private final List<String> warnings;

  SparkFarField(Dataset<Row> rows, double estimatedError, List<String> warnings) {
    this.rows = rows;
    this.estimatedError = estimatedError;
    this.warnings = List.copyOf(warnings);
  }

  /** Returns a row for each direction: {@code id theta phi ftheta_re ftheta_im fphi_re fphi_im}. */
  public Dataset<Row> toDF() {
    return rows;
  }

  /** Returns an estimate of the relative error that nine directions in ten stay within. */
  public double estimatedError() {
    return estimatedError;
  }

  /** Returns what the user should know about the tables and the result. */
  public List<String> warnings() {
    return warnings;
  }
}
