package org.layeredfmm.spark.internal.parquet;

import io.airlift.compress.lz4.Lz4Decompressor;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopCodecs;
import org.brotli.dec.BrotliInputStream;
import org.xerial.snappy.Snappy;

/**
 * Decompresses Parquet pages. Spark lacks Brotli, which pandas and DuckDB offer. The wrapper that
 * the Parquet of Spark 3.5 has around Snappy and LZ4 never returns from a page that is too short.
 */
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
    return switch (codec) {
      case SNAPPY -> (Codec) ParquetCodecs::snappy;
      case LZ4_RAW -> (Codec) ParquetCodecs::lz4;
      case LZ4 -> (Codec) this::framedOrRawLz4;
      case BROTLI -> (Codec) ParquetCodecs::brotli;
      default -> standard.getDecompressor(codec);
    };
  }

  @Override
  public void release() {
    standard.release();
  }

  private static int snappy(byte[] packed, byte[] page) throws IOException {
    // The native code trusts the length in the data.
    int size = Snappy.uncompressedLength(packed);
    return size == page.length ? Snappy.uncompress(packed, 0, packed.length, page, 0) : size;
  }

  private static int lz4(byte[] packed, byte[] page) {
    return new Lz4Decompressor().decompress(packed, 0, packed.length, page, 0, page.length);
  }

  /**
   * Under this name Hadoop wrote blocks that begin with their length, and Arrow raw LZ4. That
   * begins with a count of literals, never zero, which read as a length would be 256 MB at least.
   */
  private int framedOrRawLz4(byte[] packed, byte[] page) throws IOException {
    boolean framed =
        packed.length >= Integer.BYTES
            && ByteBuffer.wrap(packed).getInt() > 0
            && ByteBuffer.wrap(packed).getInt() <= page.length;
    if (!framed) {
      return lz4(packed, page);
    }
    return standard
        .getDecompressor(CompressionCodecName.LZ4)
        .decompress(BytesInput.from(packed), page.length)
        .toInputStream()
        .readNBytes(page, 0, page.length);
  }

  private static int brotli(byte[] packed, byte[] page) throws IOException {
    try (InputStream in = new BrotliInputStream(new ByteArrayInputStream(packed))) {
      return in.readNBytes(page, 0, page.length);
    }
  }

  private interface Codec extends BytesInputDecompressor {
    /** Fills a page, and returns the number of bytes that there were. */
    int unpack(byte[] packed, byte[] page) throws IOException;

    @Override
    default BytesInput decompress(BytesInput input, int size) throws IOException {
      byte[] packed = new byte[Math.toIntExact(input.size())];
      input.toInputStream().readNBytes(packed, 0, packed.length);
      byte[] page = new byte[size];
      if (size > 0 && unpack(packed, page) != size) {
        throw new EOFException("a page differs from its stated length");
      }
      return BytesInput.from(page);
    }

    @Override
    default void decompress(ByteBuffer input, int inputSize, ByteBuffer output, int size) {
      throw new UnsupportedOperationException("only readers with off-heap buffers call this");
    }

    @Override
    default void release() {
      // Nothing is pooled.
    }
  }
}
