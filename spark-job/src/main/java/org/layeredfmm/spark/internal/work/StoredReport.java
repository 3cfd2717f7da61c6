package org.layeredfmm.spark.internal.work;

import java.io.IOException;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.spark.internal.config.Report;
import org.layeredfmm.spark.internal.storage.TextFiles;

/** Finds the report of the run that made a result. */
public final class StoredReport {
  private StoredReport() {}

  /** Returns the named report, or else the one inside a Parquet result, if it has one. */
  public static Optional<Report> of(String result, @Nullable String named, Configuration hadoop) {
    String path = named != null ? named : result + "/" + Report.FILE_NAME;
    try {
      return Optional.of(Report.parse(TextFiles.read(path, hadoop, Report.MAX_BYTES), path));
    } catch (InvalidInputException e) {
      if (named == null && e.getCause() instanceof IOException) {
        return Optional.empty();
      }
      throw e;
    }
  }
}
