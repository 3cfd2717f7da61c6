package org.layeredfmm.spark.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopCodecs;
import org.brotli.dec.BrotliInputStream;

/** The Parquet library's codecs, and Brotli, which pandas and DuckDB offer but Spark lacks. */
final class ParquetCodecs implements CompressionCodecFactory {
  private final CompressionCodecFactory standard;

  ParquetCodecs(Configuration conf) {
    standard = HadoopCodecs.newFactory(conf, 0);
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    return standard.getCompressor(codec);
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return codec == CompressionCodecName.BROTLI ? new Brotli() : standard.getDecompressor(codec);
  }

  @Override
  public void release() {
    standard.release();
  }

  private static final class Brotli implements BytesInputDecompressor {
    @Override
    public BytesInput decompress(BytesInput page, int size) throws IOException {
      try (InputStream in = new BrotliInputStream(page.toInputStream())) {
        return BytesInput.from(in.readNBytes(size));
      }
    }

    @Override
    public void decompress(ByteBuffer input, int inputSize, ByteBuffer output, int size) {
      throw new UnsupportedOperationException("only readers with off-heap buffers call this");
    }

    @Override
    public void release() {
      // Nothing is pooled.
    }
  }
}
