package org.layeredfmm.spark.internal.parquet;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.SeekableInputStream;
import org.layeredfmm.spark.internal.storage.Storage;

/** Lets the Parquet library use the file systems that {@link Storage} chooses. */
final class ParquetFiles {
  private ParquetFiles() {}

  static InputFile input(Path path, Configuration conf) throws IOException {
    FileSystem system = Storage.fileSystem(path, conf);
    long length = system.getFileStatus(path).getLen();
    return new InputFile() {
      @Override
      public long getLength() {
        return length;
      }

      @Override
      public SeekableInputStream newStream() throws IOException {
        return HadoopStreams.wrap(system.open(path));
      }
    };
  }

  static OutputFile output(Path path, Configuration conf) throws IOException {
    FileSystem system = Storage.fileSystem(path, conf);
    return new OutputFile() {
      @Override
      public PositionOutputStream create(long blockSize) throws IOException {
        return HadoopStreams.wrap(system.create(path, false));
      }

      @Override
      public PositionOutputStream createOrOverwrite(long blockSize) throws IOException {
        return HadoopStreams.wrap(system.create(path, true));
      }

      @Override
      public boolean supportsBlockSize() {
        return false;
      }

      @Override
      public long defaultBlockSize() {
        return 0;
      }
    };
  }
}
