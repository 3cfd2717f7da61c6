package org.layeredfmm.spark.internal.parquet;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.hadoop.mapreduce.security.TokenCache;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.spark.internal.storage.FolderMarks;
import org.layeredfmm.spark.internal.storage.Storage;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;
import org.layeredfmm.spark.internal.table.TableSchema;
import scala.Tuple2;

/**
 * Writes each Spark partition as a Parquet file, through the committer that is configured for the
 * file system. Public because Hadoop makes it by reflection.
 */
public final class ParquetFolder extends FileOutputFormat<Void, RowBatch> {
  private static final String TAG = "layeredfmm.output.tag";
  private static final String KIND = "layeredfmm.output.kind";
  private static final String ELECTRIC = "layeredfmm.output.electric";
  private static final String MAGNETIC = "layeredfmm.output.magnetic";

  /** Creates the format. */
  public ParquetFolder() {}

  /** Writes a table that this JVM holds, with the tag in the name of its file. */
  public static void write(
      Path folder, String tag, TableSchema schema, RowBatch table, Configuration conf)
      throws IOException {
    try (ParquetPart part =
        new ParquetPart(Storage.child(folder, "part-00000" + tag + ".parquet"), schema, conf)) {
      part.write(table);
    }
  }

  /** Writes a table that the executors hold, with the tag in the name of each file. */
  public static void write(
      Path folder, String tag, TableSchema schema, JavaRDD<RowBatch> table, Configuration conf)
      throws IOException {
    Configuration job = new Configuration(conf);
    job.set(TAG, tag);
    job.set("fs.s3a.committer.staging.conflict-mode", "append"); // See checkOutputSpecs.
    if (!tag.isEmpty()) {
      job.set(
          "fs.s3a.committer.uuid", "layeredfmm" + tag); // Its work folder is then the run's own.
    }
    job.setEnum(KIND, schema.kind());
    job.setBoolean(ELECTRIC, schema.electric());
    job.setBoolean(MAGNETIC, schema.magnetic());
    job.setBoolean(FileOutputCommitter.SUCCESSFUL_JOB_OUTPUT_DIR_MARKER, false);
    Stragglers.outlast(
        table.context(),
        () ->
            table
                .mapToPair(batch -> new Tuple2<Void, RowBatch>(null, batch))
                .saveAsNewAPIHadoopFile(
                    folder.toString(), Void.class, RowBatch.class, ParquetFolder.class, job));
    FileSystem system = Storage.fileSystem(folder, conf);
    if (!system.exists(folder)
        || system.listStatus(
                    folder,
                    file -> !FolderMarks.isHidden(file.getName()) && file.getName().contains(tag))
                .length
            == 0) {
      if (table.map(RowBatch::size).filter(size -> size > 0).count() > 0) {
        throw new IOException(
            "the executors' files did not arrive in %s; use a file system that all machines share"
                .formatted(Storage.show(folder.getParent())));
      }
      // Readers need one file to learn the columns from.
      write(folder, tag, schema, RowBatch.allocate(0, false, false), conf);
    }
  }

  /** Lets the folder exist: in an object store it holds the earlier result until this is whole. */
  @Override
  public void checkOutputSpecs(JobContext job) throws IOException {
    TokenCache.obtainTokensForNamenodes(
        job.getCredentials(), new Path[] {getOutputPath(job)}, job.getConfiguration());
  }

  @Override
  public RecordWriter<Void, RowBatch> getRecordWriter(TaskAttemptContext task) throws IOException {
    Configuration conf = task.getConfiguration();
    Path file = getDefaultWorkFile(task, conf.get(TAG, "") + ".parquet");
    TableSchema schema =
        new TableSchema(
            conf.getEnum(KIND, TableKind.FIELDS),
            conf.getBoolean(ELECTRIC, false),
            conf.getBoolean(MAGNETIC, false));
    return new RecordWriter<>() {
      private @Nullable ParquetPart part;

      @Override
      public void write(Void key, RowBatch batch) throws IOException {
        if (batch.size() > 0) {
          if (part == null) {
            part = new ParquetPart(file, schema, conf);
          }
          part.write(batch);
        }
      }

      @Override
      public void close(TaskAttemptContext context) throws IOException {
        if (part != null) {
          part.close();
        }
      }
    };
  }
}
