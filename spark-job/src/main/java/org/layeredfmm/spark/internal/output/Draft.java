package org.layeredfmm.spark.internal.output;

import java.io.IOException;
import java.io.OutputStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** A result that is being written, and that no reader yet takes for the result. */
interface Draft {
  /** Where a Parquet folder keeps its report. */
  String REPORT = "_report.json";

  /** Writes the result as a single file. */
  void writeFile(DraftContent content) throws IOException;

  /** Writes the result as a folder. */
  void writeFolder(Parts parts) throws IOException;

  /** Makes this the result, in place of any earlier one. A folder takes the report too. */
  void publish(byte @Nullable [] report) throws IOException;

  /** Removes what was written. */
  void discard() throws IOException;

  /** The bytes of a file. */
  interface DraftContent {
    void writeTo(OutputStream out) throws IOException;
  }

  /** The files of a folder. */
  interface Parts {
    /** Writes them with the tag in each name. */
    void writeTo(Path folder, String tag) throws IOException;
  }
}
